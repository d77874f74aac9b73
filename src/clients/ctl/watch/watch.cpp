// SPDX-License-Identifier: MIT

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <deque>
#include <set>

#include <unistd.h>

#include "clients/client/follower.hpp"
#include "clients/client/signals.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/targets.hpp"
#include "clients/ctl/watch/digits.hpp"
#include "clients/ctl/watch/keyboard.hpp"
#include "clients/ctl/watch/screen.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

std::vector<std::string> draw_display(const display_state &state, bool colour)
{
	std::vector<std::string> rows = draw_digits(state, colour);

	rows.insert(rows.begin(), { headline(state), "" });
	for (auto &row : draw_indicators(state, colour))
		rows.push_back(std::move(row));
	return rows;
}

/// Draws the chosen displays again each time one of them changes.
class watcher {
public:
	explicit watcher(const arguments &args)
		: args_(args), targets_(args),
		  keyboard_(targets_.daemon.loop(),
			    [this](std::uint8_t key, bool down) {
				    try_call(
					    calls::set_key(keypad_display().state.name, key, down));
			    }),
		  keys_(targets_.daemon.bus(),
			[this](const key_signal &signal) { on_key(signal); }),
		  changes_(on_display_change(
			  targets_.daemon.bus(),
			  [this](const std::string &path, bool) { mark_stale(path); })),
		  held_changes_(on_held_indicators_change(
			  targets_.daemon.bus(),
			  [this](const std::string &path) { mark_stale(path); })),
		  follower_(targets_.daemon,
			    { [this](const auto &, const auto &) { mark_all_stale(); },
			      [this](connection_state) {
				      keys_.release_all();
				      mark_all_stale();
			      } })
	{
	}

	void run()
	{
		event_loop &loop = targets_.daemon.loop();
		const signal_watch interrupt(loop, SIGINT, [this] { stopped_ = true; });
		const signal_watch terminate(loop, SIGTERM, [this] { stopped_ = true; });
		const auto done = [this] { return stopped_ || (quitting_ && keyboard_.idle()); };
		std::optional<fd_watch> typing;

		if (!args_.json && screen::available()) {
			screen_.emplace();
			typing.emplace(loop, STDIN_FILENO, [this] { read_keyboard(); });
			if (!keypad_display().state.keys.empty())
				try_call(calls::check_keys_allowed(keypad_display().state.name));
		}
		while (!done()) {
			for (auto &display : targets_.displays)
				if (stale_.contains(&display))
					refresh(display);
			if (screen_)
				draw_screen();
			loop.run_until([&] { return !stale_.empty() || done(); });
		}
		keyboard_.release();
	}

private:
	/// Returns whether that display is watched.
	bool mark_stale(const std::string &path)
	{
		for (auto &display : targets_.displays) {
			if (display_path(display.state.name) == path) {
				stale_.insert(&display);
				return true;
			}
		}
		return false;
	}

	void mark_all_stale()
	{
		for (auto &display : targets_.displays)
			stale_.insert(&display);
	}

	void on_key(const key_signal &signal)
	{
		constexpr std::size_t events_shown = 4;

		if (!screen_ || !mark_stale(signal.path))
			return;
		events_.push_back(signal.event + ' ' + printable(signal.name));
		if (events_.size() > events_shown)
			events_.pop_front();
	}

	/// Makes a call whose failure must not end the watch. The daemon may be restarting, and a
	/// user who may watch is not always allowed to press keys or see them.
	void try_call(const method_call &wanted)
	{
		try {
			targets_.daemon.call(wanted);
		} catch (const failure &error) {
			if (error.why == cause::denied)
				events_ = { printable(error.what()) };
			stale_.insert(&keypad_display());
		}
	}

	void refresh(target &display)
	{
		display_state &state = display.state;

		stale_.erase(&display);
		try {
			// A call would start a daemon that has just been stopped, or wait for a
			// hung one.
			if (!targets_.daemon.running())
				throw failure(cause::not_running,
					      describe_loss(connection_state::absent));
			if (follower_.state() == connection_state::silent)
				throw failure(cause::not_running,
					      describe_loss(connection_state::silent));
			state = targets_.daemon.display(state.name);
			state.indicators = state.shown_indicators();
		} catch (const failure &error) {
			state.online = false;
			state.status = error.what();
		}
		if (args_.json)
			print_json(to_json(state));
		else if (!screen_)
			print_line(join(draw_display(state, false), "\n"));
	}

	void draw_screen()
	{
		const std::string_view pressable = keyboard::layout.substr(0, pressable_keys());
		const bool colour = std::getenv("NO_COLOR") == nullptr;
		std::vector<std::string> rows;

		for (const auto &display : targets_.displays) {
			for (auto &row : draw_display(display.state, colour))
				rows.push_back(std::move(row));
			if (!rows.back().empty())
				rows.emplace_back();
		}
		if (!keypad_display().state.keys.empty())
			rows.push_back("keys: " + join({ events_.begin(), events_.end() }));
		rows.push_back(pressable.empty()
				       ? "q quits"
				       : fmt::format("type {}{} to press a key; q quits",
						     pressable.size() > 1 ? "one of " : "",
						     pressable));
		screen::draw(rows);
	}

	/// The display that typing goes to: the first with a keypad, or else the first of all.
	target &keypad_display()
	{
		for (auto &display : targets_.displays)
			if (!display.state.keys.empty())
				return display;
		return targets_.displays.front();
	}

	std::size_t pressable_keys()
	{
		const display_state &state = keypad_display().state;

		return state.simulated ? state.keys.size() : 0;
	}

	void read_keyboard()
	{
		std::array<char, 256> block{};
		const auto count = read(STDIN_FILENO, block.data(), block.size());
		const auto size = static_cast<std::size_t>(std::max<ssize_t>(count, 0));
		// A function key sends an escape sequence with digits, which must press no key.
		const std::string typed = visible_text({ block.data(), size });
		const auto quit_at = typed.find('q');

		if (count <= 0)
			stopped_ = true;
		if (!quitting_)
			keyboard_.type(typed.substr(0, quit_at), pressable_keys());
		if (quit_at != typed.npos)
			quitting_ = true;
	}

	const arguments &args_;
	targets targets_;
	keyboard keyboard_;
	key_listener keys_;
	subscription changes_;
	subscription held_changes_;
	follower follower_;
	std::unique_ptr<fd_watch> reader_watch_ =
		on_output_closed(targets_.daemon.loop(), [this] { stopped_ = true; });
	std::optional<screen> screen_;
	/// The last few key events, or why they cannot be seen.
	std::deque<std::string> events_;
	/// The displays whose state must be read again.
	std::set<target *> stale_;
	/// The user has typed q. The keys that were typed before it are still pressed.
	bool quitting_ = false;
	/// A signal came or the terminal closed, which ends the watch at once.
	bool stopped_ = false;
};

} // namespace

int run_watch(const arguments &args)
{
	watcher(args).run();
	return 0;
}

} // namespace tm163x::ctl
