// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/bit_bus.hpp"

namespace tm163x {

bool bit_bus::begin(pin &start_pin, nanoseconds period) noexcept
{
	if (!dio.read())
		return false;
	start_pin.move(false);
	period_ = period;
	may_fall_at_ = start_pin.settled_at() + datasheet::command_wait;
	dio_was_high_ = dio.high();
	return true;
}

void bit_bus::clock_down() noexcept
{
	clock.wait_until(may_fall_at_);
	clk.move(false);
	fell_at_ = clk.settled_at();
}

void bit_bus::clock_up() noexcept
{
	clock.wait_until(
		std::max({ clk.settled_at() + pulse_, dio.settled_at() + datasheet::data_setup,
			   rose_at_ + period_ }));
	clk.move(true);
	rose_at_ = clk.moved_at();
	stretch(pulse_);
}

void bit_bus::put_on_dio(bool level) noexcept
{
	if (level == dio.high())
		return;
	clock.wait_until(clk.settled_at() + datasheet::data_hold);
	dio.move(level);
}

/// Takes CLK low and releases DIO. Returns when DIO may have begun to move, whoever was holding it.
instant bit_bus::let_dio_go() noexcept
{
	clock_down();
	put_on_dio(true);
	return std::max(clk.settled_at() + datasheet::output_delay, dio.moved_at());
}

/**
 * Watches DIO rise, and drives the rest of the way if that pays. False if it is late.
 *
 * A chip starts to pull only at a falling CLK. So once DIO has read high, and while CLK stays
 * still, driving it cannot fight a chip, even one that has lost count.
 */
bool bit_bus::finish_rise(instant since) noexcept
{
	const instant deadline = since + timing.reads_high_by;

	clock.wait_until(drives_rises() ? since + *timing.drive_after : deadline);
	for (;;) {
		const bool is_last_look = clock.now() >= deadline;

		if (dio.read())
			break;
		if (is_last_look)
			return false;
	}
	// A driven rise is as quick as a driven fall.
	if (drives_rises())
		dio.drive_high_for(dio.fall);
	return true;
}

void bit_bus::send(bool bit) noexcept
{
	// The chip letting go after its ACK is as slow a rise as any other.
	if (bit && !dio_was_high_) {
		const instant since = let_dio_go();

		dio.set_settled_at(since + dio.rise);
		if (drives_rises())
			finish_rise(since);
	} else {
		clock_down();
		put_on_dio(bit);
	}
	clock_up();
	dio_was_high_ = bit;
	dio_was_read_ = false;
}

void bit_bus::send_byte(std::uint8_t byte) noexcept
{
	for (unsigned bit = 0; bit < 8; bit++)
		send((byte >> bit) & 1);
}

/// Starts a clock in which DIO is the chip's, and returns when DIO may have begun to move.
instant bit_bus::hand_dio_to_chip() noexcept
{
	const instant since = let_dio_go();

	dio.set_settled_at(dio_was_high_ ? since + timing.chip_fall : since);
	return since;
}

/// When a read of DIO can be trusted. Until then, a line that is still rising reads like one that
/// the chip holds low.
instant bit_bus::readable_at(instant since) const noexcept
{
	return since + (dio_was_high_ ? timing.chip_fall : timing.reads_high_by);
}

/// Looks at DIO while CLK is low. If it turns out to be rising, CLK will wait for the whole rise.
bool bit_bus::dio_is_low_before_clock(instant since) noexcept
{
	clock.wait_until(readable_at(since));

	const bool low = !dio.read();

	if (!low && !dio_was_high_)
		dio.set_settled_at(since + dio.rise);
	return low;
}

bool bit_bus::receive(bool spare) noexcept
{
	const instant since = hand_dio_to_chip();
	const bool stays_low = !dio_was_high_ && dio_is_low_before_clock(since);

	clock_up();
	if (stays_low && spare)
		return false;
	clock.wait_until(clk.settled_at());
	dio_was_high_ = dio.read();
	dio_was_read_ = true;
	return dio_was_high_;
}

/// Gives the clock for a bit in which the chip is known to keep DIO low.
void bit_bus::clock_past_zero() noexcept
{
	clock_down();
	clock_up();
}

std::uint8_t bit_bus::receive_byte(std::uint8_t spare, std::uint8_t unwired) noexcept
{
	unsigned byte = 0;

	for (unsigned bit = 0; bit < 8; bit++) {
		const bool is_spare = (spare >> bit) & 1;
		const bool is_unwired = (unwired >> bit) & 1;
		// With no chip there this is never true, so an empty socket still reads as all
		// ones.
		const bool chip_holds_dio_low = dio.high() && !dio_was_high_;

		if (is_unwired && chip_holds_dio_low)
			clock_past_zero();
		else if (receive(is_spare))
			byte |= 1U << bit;
	}
	return static_cast<std::uint8_t>(byte);
}

/// A chip that has counted a clock twice gives its ACK a bit early. If that bit is a 1, DIO is not
/// high as it was set, and its slow rise would pass for the ACK.
void bit_bus::check_last_bit() noexcept
{
	if (!dio_was_high_ || dio_was_read_)
		return;
	clock.wait_until(fell_at_ + datasheet::output_delay + timing.chip_fall);
	dio_was_high_ = dio.read();
}

/// Times the fall of an ACK, as the calibration times the host's edges. The host reads a fall when
/// it is at least half over.
void bit_bus::watch_chip_fall(instant clk_call_began, instant since) noexcept
{
	instant read_began = clock.now();
	nanoseconds still_high_after = 0ns;

	while (dio.read()) {
		still_high_after = read_began - since;
		if (still_high_after > 2 * timing.chip_fall)
			return;
		read_began = clock.now();
	}

	const instant read_ended = clock.now();
	const nanoseconds call = std::min(timing.line_call, read_ended - read_began - clock.tick());
	const nanoseconds low_within = read_ended + clock.tick() - clk_call_began - call;

	// The allowance runs from the end of CLK's own fall.
	timing.chip_fall = std::min(timing.chip_fall, 2 * low_within - clk.fall);
	timing.chip_fall = std::max({ timing.chip_fall, 2 * still_high_after, 0ns });
	timing.watches_chip_fall = false;
}

/// Some chips may end their ACK as soon as the ninth clock rises. So DIO is read both before and
/// after that edge, until this chip has been seen to hold its ACK past it.
bool bit_bus::take_ack() noexcept
{
	check_last_bit();
	clock.wait_until(may_fall_at_);

	const instant clk_call_began = clock.now();
	const instant since = hand_dio_to_chip();

	if (timing.watches_chip_fall && dio_was_high_)
		watch_chip_fall(clk_call_began, since);

	const bool low_before_rise = !ack_outlasts_rise_ && dio_is_low_before_clock(since);

	clock_up();
	if (ack_outlasts_rise_)
		clock.wait_until(std::max(clk.settled_at(), readable_at(since)));
	else
		clock.wait_until(clk.settled_at() + datasheet::output_delay + timing.reads_high_by);
	ack_outlasts_rise_ = !dio.read();
	dio_was_high_ = false;
	return low_before_rise || ack_outlasts_rise_;
}

fault bit_bus::end_frame(instant since) noexcept
{
	dio.set_settled_at(since + dio.rise);

	const bool risen = finish_rise(since);

	clock.wait_until(dio.settled_at() + datasheet::command_wait);
	if (broken())
		return fault::controller_gone;
	return risen ? fault::none : fault::dio_slow;
}

} // namespace tm163x
