// SPDX-License-Identifier: MIT

#include <csignal>
#include <cstdlib>
#include <deque>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/summary.hpp"
#include "tm163x/ctl/watch/digits.hpp"
#include "tm163x/ctl/watch/screen.hpp"

namespace tm163x::ctl {
namespace {

/// The keyboard keys that stand for keys 0 to 23.
constexpr std::string_view keyboard = "12345678asdfghjkzxcvbnm,";

/// A terminal tells of no release, so a key stays down this long after it was last typed.
constexpr milliseconds tap_time = 100ms;

class watcher {
public:
	watcher(daemon_proxy &daemon, const arguments &args)
		: daemon_(daemon), args_(args), state_(daemon.display(args.display)),
		  display_(daemon, state_.name), tap_(daemon.loop(), [this] { release(); })
	{
		display_.on_change([this] { stale_ = true; });
	}

	void run()
	{
		event_loop &loop = daemon_.loop();
		const signal_watch interrupt(loop, SIGINT, [this] { done_ = true; });
		const signal_watch terminate(loop, SIGTERM, [this] { done_ = true; });
		std::optional<fd_watch> typing;

		if (!args_.json && screen::available()) {
			screen_.emplace();
			typing.emplace(loop, STDIN_FILENO, [this] { read_keyboard(); });
			follow_keys();
		}
		while (!done_) {
			stale_ = false;
			refresh();
			draw();
			loop.run_until([this] { return stale_ || done_; });
		}
		release();
	}

private:
	void follow_keys()
	{
		constexpr std::size_t events_shown = 4;

		if (state_.keys.empty())
			return;
		tolerate([&] {
			display_.on_key([this](const key_signal &signal) {
				events_.push_back(signal.event + ' ' + printable(signal.name));
				if (events_.size() > events_shown)
					events_.pop_front();
				stale_ = true;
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
			stale_ = true;
		}
	}

	void refresh()
	{
		try {
			if (!daemon_.running())
				throw failure(cause::not_running, "tm163xd is not running");
			state_ = daemon_.display(state_.name);
		} catch (const failure &error) {
			state_.online = false;
			state_.status = error.what();
		}
	}

	void draw()
	{
		if (args_.json) {
			print_json(to_json(state_));
			return;
		}

		std::vector<std::string> rows =
			draw_digits(state_, screen_ && !std::getenv("NO_COLOR"));
		std::string indicators;

		for (const auto &[name, lit] : state_.indicators)
			indicators += fmt::format(" {} {}", lit && state_.power ? "●" : "○",
						  printable(name));
		rows.insert(rows.begin(), { headline(state_), "" });
		rows.push_back(indicators);
		if (!screen_) {
			print_line(join(rows, "\n"));
			return;
		}
		if (!indicators.empty())
			rows.emplace_back();
		if (!state_.keys.empty())
			rows.push_back("keys: " + join({ events_.begin(), events_.end() }));
		rows.push_back(pressable().empty()
				       ? "q quits"
				       : fmt::format("type one of {} to press a key; q quits",
						     pressable()));
		screen::draw(rows);
	}

	std::string_view pressable() const
	{
		return keyboard.substr(0, state_.simulated ? state_.keys.size() : 0);
	}

	void read_keyboard()
	{
		std::array<char, 32> typed{};
		const auto count = read(STDIN_FILENO, typed.data(), typed.size());
		const auto key = pressable().find(typed.front());

		done_ = count <= 0 || typed.front() == 'q';
		if (key == std::string_view::npos)
			return;
		if (down_ != key)
			release();
		down_ = static_cast<std::uint8_t>(key);
		tolerate([&] { display_.set_key(*down_, true); });
		tap_.set(monotonic_now() + tap_time);
	}

	void release()
	{
		if (const auto key = std::exchange(down_, std::nullopt))
			tolerate([&] { display_.set_key(*key, false); });
	}

	daemon_proxy &daemon_;
	const arguments &args_;
	display_state state_;
	display_proxy display_;
	timer tap_;
	std::optional<screen> screen_;
	std::deque<std::string> events_;
	std::optional<std::uint8_t> down_;
	bool stale_ = false;
	bool done_ = false;
};

} // namespace

int run_watch(const arguments &args)
{
	daemon_proxy daemon(args.session);

	watcher(daemon, args).run();
	return 0;
}

} // namespace tm163x::ctl
