// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <optional>
#include <string_view>

#include "tm163x/base/event_loop.hpp"

namespace tm163x::ctl {

/// Turns what is typed into presses of simulated keys, one after another.
class keyboard {
public:
	/// The characters that stand for keys 0 to 23.
	static constexpr std::string_view layout = "12345678asdfghjkzxcvbnm,";

	keyboard(event_loop &loop, std::function<void(std::uint8_t key, bool down)> set_key);

	/// Queues what came in one read. Only the first @p keys of the layout mean anything.
	void type(std::string_view typed, std::size_t keys);
	bool idle() const { return !busy_; }
	void release();

private:
	void step();

	std::function<void(std::uint8_t, bool)> set_key_;
	timer next_step_;
	std::deque<std::uint8_t> waiting_;
	std::optional<std::uint8_t> down_;
	bool busy_ = false;
};

} // namespace tm163x::ctl
