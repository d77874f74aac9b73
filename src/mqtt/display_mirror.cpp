// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/display_mirror.hpp"

#include <algorithm>

#include "tm163x/bus/names.hpp"
#include "tm163x/client/all_displays.hpp"

namespace tm163x::mqtt {
namespace {

/// Home Assistant records every state, and a script may change a display hundreds of times a
/// second.
constexpr milliseconds refresh_interval = 200ms;

} // namespace

display_mirror::display_mirror(daemon_proxy &daemon, listeners actions)
	: daemon_(daemon), listeners_(std::move(actions)),
	  next_refresh_(daemon.loop(), [this] { is_refresh_due_ = true; }),
	  changes_(on_any_change(daemon, [this](const std::string &path) { on_change(path); })),
	  keys_(on_any_key(daemon, [this](const std::string &path, const key_signal &signal) {
		  if (displays_.contains(path))
			  displays_.at(path).keys.pass_on(signal);
	  }))
{
}

void display_mirror::list_again()
{
	const std::vector<display_state> states = daemon_.displays();
	const std::vector<std::string> names = names_of(states);

	std::erase_if(displays_, [&](const auto &each) {
		return std::find(names.begin(), names.end(), each.second.state.name) == names.end();
	});
	for (const display_state &state : states) {
		entry &display = displays_[display_path(state.name)];

		display.state = state;
		display.keys.on_key = [this, name = state.name](const key_signal &signal) {
			listeners_.on_key(name, signal);
		};
	}
}

void display_mirror::lose_daemon(const std::string &status)
{
	for (auto &[path, display] : displays_) {
		display.keys.release_all();
		display.state.online = false;
		display.state.status = status;
		listeners_.on_state(display.state);
	}
}

void display_mirror::on_change(const std::string &path)
{
	if (!displays_.contains(path))
		return;
	displays_.at(path).has_changed = true;
	next_refresh_.set(last_refresh_ + refresh_interval);
}

void display_mirror::refresh()
{
	is_refresh_due_ = false;
	last_refresh_ = monotonic_now();
	for (auto &[path, display] : displays_) {
		if (!display.has_changed)
			continue;
		display.has_changed = false;
		try {
			daemon_.refresh(display.state);
		} catch (const failure &error) {
			if (error.why == cause::not_running)
				throw;
			// The daemon has dropped the display, and its signal about that follows.
			continue;
		}
		listeners_.on_state(display.state);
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
	const std::string wanted = lowercase(display_path(name));

	for (const auto &[path, display] : displays_)
		if (lowercase(path) == wanted)
			return &display.state;
	return nullptr;
}

} // namespace tm163x::mqtt
