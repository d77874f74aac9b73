// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Sends and receives single bits and bytes, with the waits that the lines need.

#include <algorithm>

#include "tm163x/driver/wire/fault.hpp"
#include "tm163x/driver/wire/pin.hpp"
#include "tm163x/model/chip/command_bytes.hpp"

namespace tm163x {

/// What the calibration has found of DIO, beyond the time to allow for its two edges.
struct dio_timing {
	/// By when a released DIO must read high at the host. The chip sees it high much later.
	nanoseconds reads_high_by{};
	/// When to start looking for that, where it pays to drive the rest of the rise.
	std::optional<nanoseconds> drive_after;
	/// The time to allow when the chip pulls DIO low.
	nanoseconds chip_fall{};
	/// Whether that is only a bound, which watching an ACK will correct.
	bool watches_chip_fall = false;
	/// The quickest that a line call has been.
	nanoseconds line_call{};
};

/**
 * Clocks bits in and out of one chip. DIO moves only while CLK is low, and has settled before CLK
 * rises. Each step waits only for the edges that it depends on, so a run of equal bits goes at the
 * chip's limit even on a slow line.
 */
class bit_bus {
public:
	bit_bus(const chip_lines &lines, nanoseconds pulse)
		: clock(*lines.clock), clk(lines, lines.clk), dio(lines, lines.dio),
		  stb(lines, lines.stb), clk_drive(lines.clk_drive), pulse_(pulse)
	{
	}

	/**
	 * Starts a frame by taking @p start_pin low, with rising CLK edges @p period apart. False
	 * if DIO is stuck low, which would pass for an ACK, or for a chip with no key down.
	 */
	bool begin(pin &start_pin, nanoseconds period) noexcept;
	/// Keeps CLK high for @p time after its last rise, where a plain pulse would be too short.
	void stretch(nanoseconds time) noexcept { may_fall_at_ = clk.settled_at() + time; }

	void send(bool bit) noexcept;
	/// Bytes go low bit first, both ways.
	void send_byte(std::uint8_t byte) noexcept;
	/**
	 * Every bit gets its clock, but two kinds cost fewer reads. A @p spare bit means nothing,
	 * so if it is low before CLK rises, it is not read again. An @p unwired bit stands for a
	 * key that the board does not have, so it is not read while the chip is holding DIO low.
	 */
	std::uint8_t receive_byte(std::uint8_t spare, std::uint8_t unwired) noexcept;
	/// Gives the ninth clock of a two-wire byte. True if the chip pulled DIO low for it.
	bool take_ack() noexcept;

	/**
	 * Ends a frame: waits for DIO, which was let go at @p since, to rise. It is checked on the
	 * way, so that a line that has become slower spoils one frame and not every one.
	 */
	fault end_frame(instant since) noexcept;

	bool broken() const noexcept { return clk.broken() || dio.broken() || stb.broken(); }

	line_clock &clock;
	pin clk;
	pin dio;
	pin stb;
	const drive clk_drive;
	dio_timing timing;
	/// Whether to spend line calls, and so CPU time, on shortening slow rises.
	bool hurries = false;

private:
	void clock_down() noexcept;
	void clock_up() noexcept;
	void put_on_dio(bool level) noexcept;
	instant let_dio_go() noexcept;
	bool drives_rises() const noexcept { return hurries && timing.drive_after; }
	bool finish_rise(instant since) noexcept;
	instant hand_dio_to_chip() noexcept;
	instant readable_at(instant since) const noexcept;
	bool dio_is_low_before_clock(instant since) noexcept;
	bool receive(bool spare) noexcept;
	void clock_past_zero() noexcept;
	void check_last_bit() noexcept;
	void watch_chip_fall(instant clk_call_began, instant since) noexcept;

	const nanoseconds pulse_;
	nanoseconds period_{};
	/// The earliest that CLK may next fall, when it last was down, and when it last rose.
	instant may_fall_at_{};
	instant fell_at_{};
	instant rose_at_{};
	/// The level of DIO in the last clock, whoever set it.
	bool dio_was_high_ = true;
	/// Whether that level was read, and not only set.
	bool dio_was_read_ = false;
	/// Whether this chip has been seen to hold its ACK through the ninth clock.
	bool ack_outlasts_rise_ = false;
};

} // namespace tm163x
