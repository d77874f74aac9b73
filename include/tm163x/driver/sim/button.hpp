// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A simulated push button, on a line of its own.

#include "tm163x/driver/wire/lines.hpp"
#include "tm163x/driver/wire/lock_free.hpp"

namespace tm163x::sim {

class button final : public input_line {
public:
	explicit button(bool is_active_high) : is_active_high_(is_active_high) {}

	/// Any thread may call this.
	void set_pressed(bool pressed) { pressed_ = pressed; }

	std::optional<bool> get() noexcept override { return (pressed_ != 0) == is_active_high_; }

private:
	const bool is_active_high_;
	atomic_word pressed_{ 0 };
};

} // namespace tm163x::sim
