// SPDX-License-Identifier: MIT

#include "clients/ctl/watch/keyboard.hpp"

#include <utility>

namespace tm163x::ctl {
namespace {

/// A terminal reports no releases, so a key stays down this long after it was last typed.
constexpr milliseconds tap_time = 100ms;
/// The pause between two presses, which is long enough for the daemon to see a release.
constexpr milliseconds gap_time = 60ms;

} // namespace

keyboard::keyboard(event_loop &loop, std::function<void(std::uint8_t, bool)> set_key)
	: set_key_(std::move(set_key)), next_step_(loop, [this] { step(); })
{
}

void keyboard::type(std::string_view typed, std::size_t key_count)
{
	for (const char c : typed) {
		const auto key = layout.find(c);

		// The terminal repeats a key that is held.
		if (key == down_ && waiting_.empty())
			next_step_.set(monotonic_now() + tap_time);
		else if (key < key_count)
			waiting_.push_back(static_cast<std::uint8_t>(key));
	}
	if (!busy_)
		step();
}

void keyboard::step()
{
	busy_ = down_.has_value() || !waiting_.empty();
	if (!busy_)
		return;
	if (down_) {
		next_step_.set(monotonic_now() + gap_time);
		release();
		return;
	}
	next_step_.set(monotonic_now() + tap_time);
	down_ = waiting_.front();
	waiting_.pop_front();
	set_key_(*down_, true);
}

void keyboard::release()
{
	if (!down_)
		return;

	const std::uint8_t key = *down_;

	down_.reset();
	set_key_(key, false);
}

} // namespace tm163x::ctl
