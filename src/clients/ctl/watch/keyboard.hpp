// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Lets the user of `tm163xctl watch` press a simulated display's keys by typing.

#include <deque>
#include <optional>
#include <string_view>

#include "tm163x/base/event_loop.hpp"

namespace tm163x::ctl {

/// Turns what is typed into presses of simulated keys, one after another.
class keyboard {
public:
	/// The characters that stand for keys 0 to 31.
	static constexpr std::string_view layout = "12345678asdfghjkzxcvbnm,wertyuio";

	keyboard(event_loop &loop, std::function<void(std::uint8_t key, bool down)> set_key);

	/// Queues a press for each character. Only the first @p key_count of the layout count.
	void type(std::string_view typed, std::size_t key_count);
	/// Whether every queued press has been made and released.
	bool idle() const { return !busy_; }
	/// Releases the key that is down, if there is one.
	void release();

private:
	/// Releases the key that is down, or else presses the next in the queue.
	void step();

	std::function<void(std::uint8_t, bool)> set_key_;
	timer next_step_;
	std::deque<std::uint8_t> waiting_;
	std::optional<std::uint8_t> down_;
	bool busy_ = false;
};

} // namespace tm163x::ctl
