// SPDX-License-Identifier: MIT

#include "clients/client/calls.hpp"

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/model/display/lighting.hpp"
#include "tm163x/model/display/options.hpp"

namespace tm163x {
namespace {

using content_row = sdbus::Struct<std::uint8_t, std::string, std::string>;
using content_state_row = sdbus::Struct<std::uint8_t, std::uint8_t, bool>;
using label_row = sdbus::Struct<std::uint32_t, std::string, bool>;
using interface_map = std::map<std::string, variant_map>;

constexpr const char *properties_interface = "org.freedesktop.DBus.Properties";

variant_map to_variants(const option_map &options)
{
	variant_map result;

	for (const auto &[name, value] : options) {
		if (const auto *text = std::get_if<std::string>(&value))
			result.emplace(name, sdbus::Variant(valid_utf8(*text)));
		else if (const auto *number = std::get_if<std::int64_t>(&value))
			result.emplace(name, sdbus::Variant(*number));
		else if (const auto *list = std::get_if<bytes>(&value))
			result.emplace(name, sdbus::Variant(*list));
		else
			result.emplace(name, sdbus::Variant(std::get<bool>(value)));
	}
	return result;
}

template <typename Value>
void fetch(const variant_map &properties, const char *name, Value &value)
{
	value = properties.at(name).get<Value>();
}

std::vector<content_info> to_contents(const variant_map &properties)
{
	const auto states = properties.at("ContentStates").get<std::vector<content_state_row>>();
	const auto labels = properties.at("PageLabels").get<std::vector<label_row>>();
	std::vector<content_info> contents;

	for (const auto &row : properties.at("Contents").get<std::vector<content_row>>()) {
		const content_state_row &state = states.at(contents.size());
		const label_row &label = labels.at(contents.size());

		contents.push_back(
			{ std::get<0>(row),
			  std::get<1>(row),
			  std::get<2>(row),
			  std::get<0>(state),
			  std::get<1>(state),
			  std::get<2>(state),
			  { std::get<0>(label), std::get<1>(label), std::get<2>(label) } });
	}
	return contents;
}

/// @p properties are those of all the display's interfaces.
void take_properties(const variant_map &properties, display_state &state)
{
	fetch(properties, "Name", state.name);
	fetch(properties, "Chip", state.chip);
	fetch(properties, "Board", state.board);
	fetch(properties, "Punctuation", state.punctuation);
	fetch(properties, "Text", state.text);
	fetch(properties, "Status", state.status);
	fetch(properties, "Segments", state.segments);
	fetch(properties, "Marks", state.marks);
	fetch(properties, "Power", state.power);
	fetch(properties, "Online", state.online);
	fetch(properties, "Indicators", state.indicators);
	fetch(properties, "Statistics", state.statistics);
	state.brightness = properties.at("Brightness").get<std::uint8_t>();
	state.contents = to_contents(properties);
	fetch(properties, "Lit", state.lit);
	fetch(properties, "OffBySchedule", state.off_by_schedule);
	fetch(properties, "NextScheduleEntry", state.next_schedule_entry);
	fetch(properties, "ButtonCount", state.button_count);
	fetch(properties, "WasRestored", state.was_restored);
	fetch(properties, "HeldIndicators", state.held_indicators);
	if (properties.contains("Keys"))
		fetch(properties, "Keys", state.keys);
}

display_state to_state(const interface_map &interfaces)
{
	variant_map properties;
	display_state state;

	for (const auto &[interface, its_properties] : interfaces)
		properties.insert(its_properties.begin(), its_properties.end());
	take_properties(properties, state);
	state.simulated = interfaces.contains(simulator_interface);
	return state;
}

template <typename... Arguments>
auto arguments(const Arguments &...values)
{
	return [values...]([[maybe_unused]] sdbus::Message &message) {
		(void(message << values), ...);
	};
}

template <typename... Arguments>
method_call change(const std::string &display, const char *method, const Arguments &...values)
{
	return { display_path(display), display_interface, method, arguments(values...) };
}

template <typename... Arguments>
method_call private_call(const std::string &display, const char *method, const Arguments &...values)
{
	return { display_path(display), private_interface, method, arguments(values...) };
}

method_call step_brightness(const std::string &display, brightness_step step)
{
	const std::string name = brightness_step_names[static_cast<std::size_t>(step)];

	return private_call(display, "StepBrightness", name);
}

/// Those of all interfaces, in one call.
method_call get_properties(const std::string &path, std::function<void(const variant_map &)> take)
{
	return { path, properties_interface, "GetAll", arguments(std::string()),
		 [take = std::move(take)](sdbus::Message &reply) {
			 variant_map properties;

			 reply >> properties;
			 take(properties);
		 } };
}

void write_value(sdbus::Message &message, const show_request &request)
{
	switch (request.kind->arguments) {
	case method_arguments::none:
		break;
	case method_arguments::text:
		message << valid_utf8(request.text);
		break;
	case method_arguments::real_number:
		message << request.value;
		break;
	case method_arguments::whole_number:
		message << static_cast<std::uint32_t>(request.value);
		break;
	case method_arguments::one_frame:
		message << request.frames.front();
		break;
	case method_arguments::frames_and_time:
		message << request.frames << request.frame_ms;
		break;
	}
}

void read_examination(sdbus::Message &reply, examination &result)
{
	std::string option, problem, other_option, ending;
	std::uint64_t pass_ms = 0;

	reply >> option >> problem >> other_option >> ending >> pass_ms >> result.is_too_large;
	result.one_pass = milliseconds(pass_ms);

	const option_info *blamed = find_option(option);
	const option_info *other = find_option(other_option);

	if (blamed)
		result.fault = { blamed->name, problem, other ? other->name : "", ending };
}

} // namespace

std::map<std::string, bool> display_state::shown_indicators() const
{
	std::map<std::string, bool> shown = held_indicators;

	shown.insert(indicators.begin(), indicators.end());
	return shown;
}

method_call calls::ping()
{
	return { root_path, "org.freedesktop.DBus.Peer", "Ping" };
}

method_call calls::reload()
{
	return { root_path, bus_name, "Reload" };
}

method_call calls::read_daemon(daemon_state &result)
{
	return get_properties(root_path, [&result](const variant_map &properties) {
		fetch(properties, "Version", result.version);
		fetch(properties, "ConfigFile", result.config_file);
		fetch(properties, "ConfigChecksum", result.config_checksum);
		fetch(properties, "Realtime", result.realtime);

		const auto unset_usec = properties.at("ClockUnsetSince").get<std::uint64_t>();

		result.clock_unset_since =
			unset_usec == 0 ? never : instant(microseconds(unset_usec));
	});
}

method_call calls::list_displays(std::vector<display_state> &result)
{
	const auto read_objects = [&result](sdbus::Message &reply) {
		std::map<sdbus::ObjectPath, interface_map> objects;

		reply >> objects;
		result.clear();
		for (const auto &[path, interfaces] : objects)
			if (interfaces.contains(display_interface))
				result.push_back(to_state(interfaces));
	};

	return { root_path, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects", nullptr,
		 read_objects };
}

method_call calls::read_display(display_state &result)
{
	return get_properties(display_path(result.name), [&result](const variant_map &properties) {
		take_properties(properties, result);
	});
}

method_call calls::examine(const std::string &display, const show_request &request,
			   const std::shared_ptr<examination> &result)
{
	return { display_path(display), private_interface, "Examine",
		 arguments(std::string(request.kind->name), valid_utf8(request.text), request.value,
			   to_variants(request.options)),
		 [result](sdbus::Message &reply) { read_examination(reply, *result); } };
}

method_call calls::show(const std::string &display, const show_request &request)
{
	return { display_path(display), display_interface, request.kind->method,
		 [request](sdbus::Message &message) {
			 write_value(message, request);
			 message << to_variants(request.options);
		 } };
}

method_call calls::for_command(const std::string &display, const display_command &command)
{
	switch (command.verb) {
	case command_verb::show:
		return show(display, command.content);
	case command_verb::clear:
		return change(display, "Clear");
	case command_verb::dismiss:
		return dismiss(display, command.priority);
	case command_verb::dismiss_all:
		return change(display, "DismissAll");
	case command_verb::pause:
	case command_verb::resume:
		return change(display, "Pause", command.priority,
			      command.verb == command_verb::pause);
	case command_verb::toggle_pause:
		return private_call(display, "TogglePause", command.priority);
	case command_verb::set_brightness:
		return set_brightness(display, command.brightness);
	case command_verb::brightness_up:
		return step_brightness(display, brightness_step::up);
	case command_verb::brightness_down:
		return step_brightness(display, brightness_step::down);
	case command_verb::brightness_next:
		return step_brightness(display, brightness_step::next);
	case command_verb::follow_schedule:
		return change(display, "FollowSchedule");
	case command_verb::switch_on:
	case command_verb::switch_off:
		return change(display, "SetPower", command.verb == command_verb::switch_on);
	case command_verb::change_indicators:
		// The bus lets the bridge make only the public call, which cannot toggle.
		if (command.toggled_indicators.empty())
			return change(display, "SetIndicators", command.indicators);
		return private_call(display, "ChangeIndicators", command.indicators,
				    command.toggled_indicators);
	case command_verb::choose_page:
	case command_verb::snooze:
	case command_verb::change_variable:
		break;
	}
	throw std::logic_error("a command is not for the daemon");
}

method_call calls::dismiss(const std::string &display, std::uint8_t priority)
{
	return change(display, "Dismiss", priority);
}

method_call calls::show_page(const std::string &display, const show_request &request)
{
	const std::int64_t began_usec = request.began.value_or(instant{}).time_since_epoch() / 1us;

	return private_call(display, "ShowPage", std::string(request.kind->name),
			    valid_utf8(request.text), request.value, to_variants(request.options),
			    std::uint32_t{ request.label.number }, request.label.name,
			    request.label.identity, request.label.is_alarm, began_usec);
}

method_call calls::dismiss_page(const std::string &display, std::uint8_t layer)
{
	return change(display, "DismissPage", layer);
}

method_call calls::set_brightness(const std::string &display, std::uint8_t level)
{
	return change(display, "SetBrightness", level);
}

method_call calls::hold_indicators(const std::string &display,
				   const std::map<std::string, bool> &held)
{
	return private_call(display, "HoldIndicators", held);
}

method_call calls::check_keys_allowed(const std::string &display)
{
	return { display_path(display), keypad_interface, "GetPressed" };
}

method_call calls::read_pressed_keys(const std::string &display, bytes &result)
{
	return { display_path(display), keypad_interface, "GetPressed", nullptr,
		 [&result](sdbus::Message &reply) { reply >> result; } };
}

method_call calls::reserve_keys(const std::string &display)
{
	return private_call(display, "ReserveKeys");
}

method_call calls::get_variables(const std::string &display, variable_values &result)
{
	return { pages_path, pages_name, "GetVariables", arguments(display),
		 [&result](sdbus::Message &reply) { reply >> result; } };
}

method_call calls::set_key(const std::string &display, std::uint8_t key, bool down)
{
	return { display_path(display), simulator_interface, down ? "PressKey" : "ReleaseKey",
		 arguments(key) };
}

} // namespace tm163x
