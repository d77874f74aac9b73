// SPDX-License-Identifier: MIT

#include "daemon/service/display_set.hpp"

#include <algorithm>

#include "tm163x/base/log.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/driver/input/input_device.hpp"

namespace tm163x {
namespace {

/// How long the start, or the reply to a reload, is held up for a slow wire.
constexpr milliseconds longest_wait_for_wire = 2s;

} // namespace

display_set::display_set(wire_context &context, bus_connection &bus, const config_file &file)
	: context_(context), bus_(bus), config_path_(file.path), config_checksum_(file.checksum),
	  clock_(context.loop, context.simulate.has_value(), [this] { redraw_all(); }),
	  store_(context.loop, [this] { return collect(); }),
	  reload_deadline_(context.loop, [this] { answer_reloads(); }),
	  news_(context.loop, context.thread.news().fd(), [this] { update(); }),
	  departures_(bus.on_departure([this](const std::string &caller) { drop_held_by(caller); }))
{
	const instant deadline = monotonic_now() + longest_wait_for_wire;

	apply(file.settings, { store_.load() });
	while (any_is_starting() && context_.thread.news().wait_until(deadline))
		update();
}

display_set::~display_set()
{
	store_.flush();
	// A display that a reload has only just started needs its lines before it can blank them.
	context_.closing.wait();
	for (auto &each : displays_)
		each.running.update();
	for (auto &each : displays_) {
		each.running.release_held_indicators();
		each.running.stop(each.running.settings().blank_on_exit, /*wait_for_chip=*/true);
		each.running.announce_end_of_held_contents();
	}
}

void display_set::reload(reload_reply reply)
{
	try {
		next_config_ = load_config(config_path_, is_input_key);
	} catch (const config_error &error) {
		log(log_level::error, std::string("keeping the old config: ") + error.what());
		if (reply)
			reply(error.what());
		return;
	}
	log_warnings(next_config_->settings);
	if (reply)
		reload_replies_.push_back(std::move(reply));
	// No caller is told that a config works before it is applied.
	reload_deadline_.set(never);
	continue_reload();
}

/// Reloads run one at a time, since a display cannot be stopped cleanly before it has its lines.
void display_set::continue_reload()
{
	if (next_config_ && context_.closing.empty()) {
		const config_file next = std::move(*next_config_);

		next_config_.reset();
		apply(next.settings, stop_changed(next.settings));
		config_checksum_ = next.checksum;
		on_reload();
		start_clients();
		log(log_level::info, "reloaded the config");
		reload_deadline_.set(monotonic_now() + longest_wait_for_wire);
	}
	if (context_.closing.empty() && !reload_replies_.empty())
		answer_reloads();
}

void display_set::answer_reloads()
{
	for (const reload_reply &reply : reload_replies_)
		reply("");
	reload_replies_.clear();
	reload_deadline_.set(never);
}

void display_set::start_clients()
{
	if (has_pages_)
		bus_.start_service(pages_name);
	if (has_broker_)
		bus_.start_service(mqtt_name);
	if (has_actions_)
		bus_.start_service(actions_name);
}

/// Stops each display that @p next changes or drops, all before any starts: lines may swap hands.
display_set::inheritance display_set::stop_changed(const config &next)
{
	inheritance inherited;

	for (auto each = displays_.begin(); each != displays_.end();) {
		display &running = each->running;
		const display_config &old = running.settings();
		const display_config *successor = next.find_display(old.name);

		if (successor && *successor == old) {
			++each;
			continue;
		}
		if (successor) {
			inherited.outboxes[old.name] = running.take_outbox();
			inherited.state[old.name] = running.model().save();
		} else {
			running.edit([](display_model &model) { model.contents().dismiss_all(); });
		}

		// A module that is about to be written again must not flicker.
		const bool keeps_its_lines = successor && successor->lines == old.lines;

		if (!keeps_its_lines)
			running.release_held_indicators();
		running.stop(old.blank_on_exit && !keeps_its_lines, /*wait_for_chip=*/false);
		if (successor) {
			each->object->detach();
			inherited.objects[old.name] = std::move(each->object);
		}
		each = displays_.erase(each);
	}
	return inherited;
}

void display_set::apply(const config &next, inheritance inherited)
{
	apply_realtime(next.realtime);
	has_pages_ = next.needs_pages_service();
	has_broker_ = next.mqtt.has_value();
	has_actions_ = next.has_actions();
	for (served_display *added : add_displays(next))
		start_display(*added, inherited);
	set_triggers(next);
	if (next.displays.empty())
		log(log_level::info,
		    config_path_ + " has no display yet; add a [display.main] table");
	store_.touch();
}

/// All take their lines before any starts. A crash may have left a chip in mid-frame with its DIO
/// driven high, and a neighbour's clocks would then make it fight that.
std::vector<display_set::served_display *> display_set::add_displays(const config &next)
{
	std::vector<served_display *> added;

	for (const auto &settings : next.displays) {
		if (is_running(settings.name))
			continue;
		displays_.emplace_back(
			context_, clock_, settings, [this] { store_.touch(); },
			[this] { return room(); });
		added.push_back(&displays_.back());
	}
	return added;
}

void display_set::start_display(served_display &added, inheritance &inherited)
{
	const display_config &settings = added.running.settings();
	const auto saved = inherited.state.find(settings.name);

	added.running.start(saved == inherited.state.end() ? nullptr : &saved->second);
	added.running.inherit_outbox(std::move(inherited.outboxes[settings.name]));
	if (settings.keypad) {
		added.keypad.emplace(context_.loop, added.running);
		added.keys = export_keypad(bus_, settings.name, *added.keypad, config_checksum_);
	}
	if (context_.simulate)
		added.simulator = export_simulator(bus_, context_.loop, added.running,
						   added.keypad ? &*added.keypad : nullptr);
	added.lighting = export_lighting(bus_, added.running);
	added.object = std::move(inherited.objects[settings.name]);
	if (!added.object)
		added.object = export_display(bus_, settings.name);
	added.object->attach(added.running);
}

void display_set::set_triggers(const config &next)
{
	for (auto &each : displays_) {
		const auto entries = next.actions.find(each.running.settings().name);

		if (each.keypad)
			each.keypad->set_triggers(entries == next.actions.end()
							  ? std::vector<key_trigger>{}
							  : triggers_of(entries->second));
	}
}

bool display_set::is_running(const std::string &name) const
{
	for (const auto &each : displays_)
		if (each.running.settings().name == name)
			return true;
	return false;
}

bool display_set::any_is_starting()
{
	for (auto &each : displays_)
		if (!each.running.wire().online() && !each.running.wire().offline())
			return true;
	return false;
}

void display_set::apply_realtime(const realtime_options &options)
{
	if (realtime_ == options)
		return;
	realtime_ = options;
	realtime_status_ = make_realtime(context_.thread.handle(), options);
	if (realtime_status_.empty())
		realtime_status_ = options.priority ? "ok" : "off";
	else
		log(log_level::warning,
		    "going on, but keys may lag under load: " + realtime_status_);
}

void display_set::update()
{
	context_.thread.news().clear();
	context_.closing.collect();
	for (auto &each : displays_)
		each.running.update();
	continue_reload();
}

void display_set::redraw_all()
{
	// An edit that changes nothing still draws the content afresh.
	for (auto &each : displays_)
		each.running.edit([](display_model &) {});
}

void display_set::drop_held_by(const std::string &caller)
{
	for (auto &each : displays_)
		if (each.running.model().is_held_by(caller))
			each.running.edit([&](display_model &model) { model.drop(caller); });
}

/// A saved state may hold more than the budget, and opens whole all the same.
std::size_t display_set::room() const
{
	std::size_t left = content_budget;

	for (const auto &each : displays_)
		left -= std::min(left, each.running.contents().size());
	return left;
}

saved_state display_set::collect() const
{
	saved_state state;

	for (const auto &each : displays_)
		state[each.running.settings().name] = each.running.model().save();
	return state;
}

} // namespace tm163x
