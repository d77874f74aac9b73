// SPDX-License-Identifier: MIT

#include "tm163x/ctl/watch/keyboard.hpp"

#include <utility>

namespace tm163x::ctl {
namespace {

/// A terminal tells of no release, so a key stays down this long after it was last typed.
constexpr milliseconds tap_time = 100ms;
/// Long enough for the daemon to see a release.
constexpr milliseconds gap_time = 60ms;

} // namespace

keyboard::keyboard(event_loop &loop, std::function<void(std::uint8_t, bool)> set_key)
	: set_key_(std::move(set_key)), next_step_(loop, [this] { step(); })
{
}

void keyboard::type(std::string_view typed, std::size_t keys)
{
	for (const char c : typed) {
		const auto key = layout.find(c);

		// The terminal repeats a key that is held.
		if (key == down_ && waiting_.empty())
			next_step_.set(monotonic_now() + tap_time);
		else if (key < keys)
			waiting_.push_back(static_cast<std::uint8_t>(key));
	}
	if (!busy_)
		step();
}

void keyboard::step()
{
	busy_ = down_ || !waiting_.empty();
	if (!busy_)
		return;
	next_step_.set(monotonic_now() + (down_ ? gap_time : tap_time));
	if (down_) {
		release();
		return;
	}
	down_ = waiting_.front();
	waiting_.pop_front();
	set_key_(*down_, true);
}

void keyboard::release()
{
	if (const auto key = std::exchange(down_, std::nullopt))
		set_key_(*key, false);
}

} // namespace tm163x::ctl
