// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The lines and the clock that the wire uses. Either libgpiod or the simulator provides them.

#include <optional>

#include "tm163x/base/time.hpp"

namespace tm163x {

enum class drive { push_pull, open_drain };

/// The resistor in the controller that gives an input its level while nothing drives it.
enum class pull { up, down };

/// A GPIO line that can be read. No call to a line allocates.
class input_line {
public:
	virtual ~input_line() = default;

	/// The level on the pin. Nothing if the controller has gone.
	virtual std::optional<bool> get() noexcept = 0;
};

/// A GPIO output that starts high. What get() reads lags what was set.
class line : public input_line {
public:
	/// High lets go of an open-drain line. False if the controller has gone. The edge may still
	/// be on its way to the controller when this returns, but not once a get() has.
	virtual bool set(bool high) noexcept = 0;
	/// Makes a line that is set high drive that level, or let go. It costs about three calls,
	/// and otherwise is as set().
	virtual bool set_drive(drive mode) noexcept = 0;
};

/// The time that the edges on a set of lines are measured and spaced by.
class line_clock {
public:
	virtual ~line_clock() = default;

	virtual instant now() noexcept = 0;
	/// The most that now() can be behind the true time.
	virtual nanoseconds tick() const noexcept = 0;
	/// May return late, never early.
	virtual void wait_until(instant time) noexcept = 0;
};

/// The monotonic clock. It spins through short waits and sleeps through long ones.
line_clock &real_clock();

/// The lines of one chip. Other chips may use some of them between this one's transfers.
struct chip_lines {
	line_clock *clock;
	line *clk;
	line *dio;
	/// Null on a two-wire chip.
	line *stb;
	/// Also that of STB. DIO is always open-drain.
	drive clk_drive = drive::push_pull;
	/// False only where set() is known to have made its edge by the time that it returns.
	bool posted_writes = true;
};

} // namespace tm163x
