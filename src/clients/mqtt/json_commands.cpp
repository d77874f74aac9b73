// SPDX-License-Identifier: MIT

#include "clients/mqtt/commands.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/chip/command_bytes.hpp"
#include "tm163x/model/display/show_options.hpp"
#include "tm163x/parse/command/commands.hpp"
#include "tm163x/parse/json.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::mqtt {
namespace {

/// Each of these members holds what the command of tm163xctl with its name takes.
constexpr std::array content_members{ "text", "number", "level", "timer", "clock" };

std::string spell_as_member(std::string_view option)
{
	return in_quotes(option);
}

/// Templates often make a string of a number, so each type may be given as one.
option_value read_option(const json_member &member, const option_info &option)
{
	if (member.is_list && option.type == option_type::digits)
		return parse_option(option, join(member.items));
	return parse_option(option, member.text());
}

/// Runs @p read, and puts the member's name before any complaint.
template <typename Read>
auto naming(const json_member &member, Read read)
{
	try {
		return read();
	} catch (const bad_value &error) {
		throw bad_value(fmt::format("{}: {}", in_quotes(member.name), error.what()));
	}
}

[[noreturn]] void refuse_member(const json_member &member, const std::vector<std::string> &known)
{
	throw bad_request(fmt::format("unknown member {}; {}", in_quotes(member.name),
				      suggest(member.name, known)));
}

void add_option(const json_member &member, show_request &request)
{
	std::vector<std::string> known;

	for (const option_info &option : all_options()) {
		if (!option.is_open_to_mqtt || !option.suits(*request.kind))
			continue;
		if (option.name == member.name) {
			request.options[member.name] =
				naming(member, [&] { return read_option(member, option); });
			return;
		}
		known.emplace_back(option.name);
	}
	if (find_option(member.name))
		throw bad_request(
			fmt::format("{} is not an option of \"{}\" over MQTT; leave it out",
				    in_quotes(member.name), request.kind->name));
	refuse_member(member, known);
}

void read_value(const json_member &member, const command_info &command, typed_request &typed)
{
	// `true` stands for no value. A timer then counts up.
	if (command.fewest_words == 0 && member.text() == "true")
		return;
	if (!command.shows.read)
		throw bad_value(member.text(), "true");
	command.shows.read({ member.text() }, typed);
}

received_command read_content(const json_member &subject, const std::vector<json_member> &members)
{
	const command_info &command = find_command(subject.name);
	typed_request typed{ { .kind = command.shows.kind } };

	for (const json_member &member : members)
		if (&member != &subject)
			add_option(member, typed.request);
	try {
		naming(subject, [&] { read_value(subject, command, typed); });
		check_options(typed.request, system_zones);
	} catch (const bad_option &error) {
		throw bad_request(error.fault.sentence(spell_as_member));
	}

	const show_options options(typed.request);
	const bool ends = options.integer("timeout_ms") != 0 || options.integer("repeat") != 0;

	return { .command = command_to_show(typed.request),
		 .is_transient = ends || command.shows.kind->starts_afresh };
}

display_command read_dismiss(const json_member &member)
{
	if (lowercase(member.text()) == "all")
		return { command_verb::dismiss_all };
	return { .verb = command_verb::dismiss,
		 .priority = parse_byte(member.text(), "\"all\" or a priority", UINT8_MAX) };
}

/// The one member that says what to do.
const json_member &find_subject(const std::vector<json_member> &members)
{
	const json_member *subject = nullptr;

	for (const json_member &member : members) {
		if (member.name != "dismiss" && !contains(content_members, member.name))
			continue;
		if (subject)
			throw bad_request(
				fmt::format("it has both {} and {}; send one in each message",
					    in_quotes(subject->name), in_quotes(member.name)));
		subject = &member;
	}
	if (!subject)
		throw bad_request(
			"it needs one of text, number, level, timer, clock and dismiss, as in "
			R"({"text": "Hi"})");
	return *subject;
}

/// Home Assistant never sends a brightness of 0, so its scale is one above the chip's.
display_command read_brightness(const json_member &member)
{
	const std::int64_t brightness = parse_integer(member.text());

	if (brightness < 1 || brightness > max_brightness + 1)
		throw bad_value(member.text(), fmt::format("1 to {}", max_brightness + 1));
	return { .verb = command_verb::set_brightness,
		 .brightness = static_cast<std::uint8_t>(brightness - 1) };
}

} // namespace

received_command read_show_json(const std::string &payload)
{
	const std::vector<json_member> members = read_json_members(payload);
	const json_member &subject = find_subject(members);

	if (subject.name != "dismiss")
		return read_content(subject, members);
	if (members.size() > 1)
		throw bad_request(
			R"("dismiss" takes no option; its value is the priority, or "all")");
	return { .command = naming(subject, [&] { return read_dismiss(subject); }),
		 .is_transient = true };
}

std::vector<received_command> read_light_json(const std::string &payload)
{
	std::optional<bool> is_on;
	std::vector<received_command> commands;

	for (const json_member &member : read_json_members(payload)) {
		// Home Assistant may add `transition` and `flash`, which the chips cannot do.
		if (member.name == "state")
			is_on = naming(member,
				       [&] { return parse_switch(member.text(), "ON or OFF"); });
		else if (member.name == "brightness")
			commands.push_back(
				{ naming(member, [&] { return read_brightness(member); }) });
		else if (member.name != "transition" && member.name != "flash")
			refuse_member(member, { "state", "brightness" });
	}
	// In this order, the display is never lit at a brightness that was not asked for with it.
	if (is_on == true)
		commands.push_back({ { command_verb::switch_on } });
	if (is_on == false)
		commands.insert(commands.begin(), { { command_verb::switch_off } });
	if (commands.empty())
		throw bad_request(
			R"(it needs a state or a brightness, as in {"state": "ON", "brightness": 8})");
	return commands;
}

} // namespace tm163x::mqtt
