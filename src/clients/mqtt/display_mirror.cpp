// SPDX-License-Identifier: MIT

#include "clients/mqtt/display_mirror.hpp"

#include "clients/client/signals.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/model/display/name.hpp"

namespace tm163x::mqtt {
namespace {

/// Home Assistant records every state, and a script may change a display hundreds of times a
/// second.
constexpr milliseconds refresh_interval = 200ms;

} // namespace

display_mirror::display_mirror(daemon_proxy &connection, follower &daemon,
			       std::function<void(const display_state &)> on_state)
	: daemon_(daemon), on_state_(std::move(on_state)),
	  next_refresh_(connection.loop(), [this] { refresh(); }),
	  changes_(on_display_change(connection.bus(),
				     [this](const std::string &path, bool only_segments) {
					     on_change(path, only_segments);
				     }))
{
}

void display_mirror::set_displays(const std::vector<display_state> &states)
{
	displays_.clear();
	for (const display_state &state : states)
		displays_[display_path(state.name)].state = state;
}

void display_mirror::lose_daemon(const std::string &status)
{
	for (auto &[path, display] : displays_) {
		display.has_changed = false;
		display.reading.reset();
		display.state.online = false;
		display.state.status = status;
		on_state_(display.state);
	}
}

void display_mirror::on_change(const std::string &path, bool only_segments)
{
	if (only_segments || !displays_.contains(path) || daemon_.is_lost())
		return;
	displays_.at(path).has_changed = true;
	next_refresh_.set(last_refresh_ + refresh_interval);
}

void display_mirror::refresh()
{
	last_refresh_ = monotonic_now();
	for (auto &each : displays_) {
		entry &display = each.second;
		// If this fails, the display or the daemon has gone, and the follower tells of
		// that.
		const auto on_read = [this, &display](const call_result &error) {
			display.reading.reset();
			if (display.has_changed)
				next_refresh_.set(last_refresh_ + refresh_interval);
			if (!error)
				on_state_(display.state);
		};

		if (!display.has_changed || display.reading)
			continue;
		display.has_changed = false;
		display.reading = daemon_.start_call(calls::read_display(display.state), on_read);
	}
}

std::vector<display_state> display_mirror::all() const
{
	std::vector<display_state> states;

	states.reserve(displays_.size());
	for (const auto &[path, display] : displays_)
		states.push_back(display.state);
	return states;
}

const display_state *display_mirror::find(const std::string &name) const
{
	for (const auto &[path, display] : displays_)
		if (is_same_display(display.state.name, name))
			return &display.state;
	return nullptr;
}

const display_state *display_mirror::at_path(const std::string &path) const
{
	return displays_.contains(path) ? &displays_.at(path).state : nullptr;
}

} // namespace tm163x::mqtt
