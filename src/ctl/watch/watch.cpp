// SPDX-License-Identifier: MIT

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <deque>
#include <set>

#include <fmt/format.h>
#include <unistd.h>

#include "tm163x/ctl/summary.hpp"
#include "tm163x/ctl/targets.hpp"
#include "tm163x/ctl/watch/digits.hpp"
#include "tm163x/ctl/watch/keyboard.hpp"
#include "tm163x/ctl/watch/screen.hpp"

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

class watcher {
public:
	explicit watcher(const arguments &args)
		: args_(args), chosen_(args),
		  keyboard_(chosen_.daemon.loop(), [this](std::uint8_t key, bool down) {
			  tolerate([&] { typed_at().proxy.set_key(key, down); });
		  })
	{
		for (auto &display : chosen_.displays) {
			display.proxy.on_change([this, &display] { stale_.insert(&display); });
			stale_.insert(&display);
		}
	}

	void run()
	{
		event_loop &loop = chosen_.daemon.loop();
		const signal_watch interrupt(loop, SIGINT, [this] { stopped_ = true; });
		const signal_watch terminate(loop, SIGTERM, [this] { stopped_ = true; });
		const auto done = [this] { return stopped_ || (quitting_ && keyboard_.idle()); };
		std::optional<fd_watch> typing;

		if (!args_.json && screen::available()) {
			screen_.emplace();
			typing.emplace(loop, STDIN_FILENO, [this] { read_keyboard(); });
			for (auto &display : chosen_.displays)
				follow_keys(display);
		}
		while (!done()) {
			for (auto &display : chosen_.displays)
				if (stale_.erase(&display))
					refresh(display);
			if (screen_)
				draw_screen();
			loop.run_until([&] { return !stale_.empty() || done(); });
		}
		keyboard_.release();
	}

private:
	void follow_keys(target &display)
	{
		constexpr std::size_t events_shown = 4;

		if (display.state.keys.empty())
			return;
		tolerate([&] {
			display.proxy.on_key([this, &display](const key_signal &signal) {
				events_.push_back(signal.event + ' ' + printable(signal.name));
				if (events_.size() > events_shown)
					events_.pop_front();
				stale_.insert(&display);
			});
		});
	}

	/// The daemon may restart, and anyone may watch though not all may press or see keys.
	void tolerate(const callback &action)
	{
		try {
			action();
		} catch (const failure &error) {
			if (error.why == cause::denied)
				events_ = { printable(error.what()) };
			stale_.insert(&typed_at());
		}
	}

	void refresh(target &display)
	{
		display_state &state = display.state;

		try {
			if (!chosen_.daemon.running())
				throw failure(cause::not_running, "tm163xd is not running");
			state = chosen_.daemon.display(state.name);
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
		std::vector<std::string> rows;

		for (const auto &display : chosen_.displays) {
			for (auto &row : draw_display(display.state, !std::getenv("NO_COLOR")))
				rows.push_back(std::move(row));
			if (!rows.back().empty())
				rows.emplace_back();
		}
		if (!typed_at().state.keys.empty())
			rows.push_back("keys: " + join({ events_.begin(), events_.end() }));
		rows.push_back(
			pressable.empty()
				? "q quits"
				: fmt::format("type one of {} to press a key; q quits", pressable));
		screen::draw(rows);
	}

	/// The first display that has a keypad, if any has.
	target &typed_at()
	{
		for (auto &display : chosen_.displays)
			if (!display.state.keys.empty())
				return display;
		return chosen_.displays.front();
	}

	std::size_t pressable_keys()
	{
		return typed_at().state.simulated ? typed_at().state.keys.size() : 0;
	}

	void read_keyboard()
	{
		std::array<char, 256> block{};
		const auto count = read(STDIN_FILENO, block.data(), block.size());
		// A function key sends an escape sequence with digits in it.
		const std::string typed = visible_text(
			{ block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)) });
		const auto quit = typed.find('q');

		stopped_ |= count <= 0;
		if (!quitting_)
			keyboard_.type(typed.substr(0, quit), pressable_keys());
		quitting_ |= quit != typed.npos;
	}

	const arguments &args_;
	targets chosen_;
	keyboard keyboard_;
	std::optional<screen> screen_;
	std::deque<std::string> events_;
	std::set<target *> stale_;
	bool quitting_ = false;
	bool stopped_ = false;
};

} // namespace

int run_watch(const arguments &args)
{
	watcher(args).run();
	return 0;
}

} // namespace tm163x::ctl
