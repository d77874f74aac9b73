// SPDX-License-Identifier: MIT

#include "tm163x/service/display_set.hpp"

#include <algorithm>

#include "tm163x/base/log.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/service/dbus/objects.hpp"
#include "tm163x/service/wire_context.hpp"

namespace tm163x {

display_set::display_set(wire_context &context, bus_connection &bus, const config_file &file)
	: context_(context), bus_(bus), config_path_(file.path), config_checksum_(file.checksum),
	  store_(context.loop, [this] { return collect(); }),
	  news_(context.loop, context.thread.news().fd(), [this] { update(); }),
	  time_watch_(context.loop,
		      [this] {
			      for (auto &each : members_)
				      each.running.edit([](content_stack &) {});
		      }),
	  departures_(bus.on_departure([this](const std::string &caller) { drop_held_by(caller); }))
{
	const instant deadline = monotonic_now() + 2s;
	const auto starting = [](member &each) {
		return !each.running.wire().online() && !each.running.wire().offline();
	};

	apply(file.settings, store_.load());
	while (std::any_of(members_.begin(), members_.end(), starting) &&
	       context_.thread.news().wait_until(deadline))
		update();
}

display_set::~display_set()
{
	store_.flush();
	for (auto &each : members_)
		each.running.stop(each.running.settings().blank_on_exit);
}

std::string display_set::reload()
{
	config_file next;

	try {
		next = load_config(config_path_);
	} catch (const config_error &error) {
		log(log_level::error, std::string("keeping the old config: ") + error.what());
		return error.what();
	}
	log_warnings(next.settings);
	apply(next.settings, stop_changed(next.settings));
	config_checksum_ = next.checksum;
	on_reload();
	start_pages();
	log(log_level::info, "reloaded the config");
	return "";
}

void display_set::start_pages()
{
	if (has_pages_)
		bus_.start_service(pages_name);
}

/// Stops each display that @p next changes or drops, all before any starts: lines may swap hands.
saved_state display_set::stop_changed(const config &next)
{
	saved_state saved;

	members_.remove_if([&](member &each) {
		const display_config &old = each.running.settings();
		const auto successor =
			std::find_if(next.displays.begin(), next.displays.end(),
				     [&](const auto &item) { return item.name == old.name; });
		const bool stays = successor != next.displays.end();

		if (stays && *successor == old)
			return false;
		if (stays)
			saved[old.name] = each.running.contents().save();
		else
			each.running.edit([](content_stack &target) { target.dismiss_all(); });
		// A module that is about to be written again must not flicker.
		each.running.stop(old.blank_on_exit && !(stays && successor->lines == old.lines));
		return true;
	});
	return saved;
}

void display_set::apply(const config &next, const saved_state &saved)
{
	apply_realtime(next.realtime);
	has_pages_ = !next.pages.empty();
	for (const auto &settings : next.displays) {
		if (std::any_of(members_.begin(), members_.end(), [&](const member &each) {
			    return each.running.settings().name == settings.name;
		    }))
			continue;

		member &added = members_.emplace_back(
			context_, settings, [this] { store_.touch(); }, [this] { return room(); });
		const auto found = saved.find(settings.name);

		added.running.start(found == saved.end() ? nullptr : &found->second);
		if (context_.simulate)
			added.simulator = export_simulator(bus_, added.running);
		if (settings.keypad)
			added.keypad = export_keypad(bus_, context_.loop, added.running);
		added.object = export_display(bus_, added.running);
	}
	if (next.displays.empty())
		log(log_level::info,
		    config_path_ + " has no display yet; add a [display.main] table");
	store_.touch();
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
	for (auto &each : members_)
		each.running.update();
}

void display_set::drop_held_by(const std::string &caller)
{
	for (auto &each : members_)
		if (each.running.contents().is_held_by(caller))
			each.running.edit([&](content_stack &target) { target.drop(caller); });
}

/// A saved state may hold more than the budget, and opens whole all the same.
std::size_t display_set::room() const
{
	std::size_t left = content_budget;

	for (const auto &each : members_)
		left -= std::min(left, each.running.contents().size());
	return left;
}

saved_state display_set::collect() const
{
	saved_state state;

	for (const auto &each : members_)
		state[each.running.settings().name] = each.running.contents().save();
	return state;
}

} // namespace tm163x
