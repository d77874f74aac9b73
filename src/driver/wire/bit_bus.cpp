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

void bit_bus::send(bool bit) noexcept
{
	clock_down();
	// The chip letting go after its ACK is as slow a rise as any other.
	if (bit && dio.high() && !dio_was_high_)
		dio.set_settled_at(clk.settled_at() + datasheet::output_delay + dio.rise);
	put_on_dio(bit);
	clock_up();
	dio_was_high_ = bit;
}

void bit_bus::send_byte(std::uint8_t byte) noexcept
{
	for (unsigned bit = 0; bit < 8; bit++)
		send((byte >> bit) & 1);
}

/// Starts a clock in which DIO is the chip's, and returns when DIO may have begun to move.
instant bit_bus::hand_dio_to_chip() noexcept
{
	clock_down();
	put_on_dio(true);

	const instant since = std::max(clk.settled_at() + datasheet::output_delay, dio.moved_at());

	dio.set_settled_at(since + chip_fall);
	return since;
}

/// When a read of DIO can be trusted. Until then, a line that is still rising reads like one that
/// the chip holds low.
instant bit_bus::readable_at(instant since) const noexcept
{
	return since + std::max(chip_fall, dio_was_high_ ? 0ns : dio_reads_high);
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

/// Some chips may end their ACK as soon as the ninth clock rises. So DIO is read both before and
/// after that edge, until this chip has been seen to hold its ACK past it.
bool bit_bus::take_ack() noexcept
{
	const instant since = hand_dio_to_chip();
	const bool low_before_rise = !ack_outlasts_rise_ && dio_is_low_before_clock(since);

	clock_up();
	if (ack_outlasts_rise_)
		clock.wait_until(std::max(clk.settled_at(), readable_at(since)));
	else
		clock.wait_until(clk.settled_at() + datasheet::output_delay + dio_reads_high);
	ack_outlasts_rise_ = !dio.read();
	dio_was_high_ = false;
	return low_before_rise || ack_outlasts_rise_;
}

fault bit_bus::end_frame(instant since) noexcept
{
	clock.wait_until(since + dio_reads_high);

	const bool risen = dio.read();

	clock.wait_until(since + dio.rise + datasheet::command_wait);
	if (broken())
		return fault::controller_gone;
	return risen ? fault::none : fault::dio_slow;
}

} // namespace tm163x
