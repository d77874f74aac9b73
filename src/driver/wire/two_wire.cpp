// SPDX-License-Identifier: MIT

// CLK and DIO. DIO falling while CLK is high starts a frame and DIO rising stops it. Bytes go low
// bit first, and the chip holds DIO low through a ninth clock to acknowledge each.

#include "tm163x/driver/wire/transport.hpp"

namespace tm163x {
namespace {

fault stop(bit_bus &bus, bool acknowledged) noexcept
{
	bus.send(false);
	bus.clock.wait_until(bus.clk.settled_at() + datasheet::command_wait);
	bus.dio.move(true);

	const fault error = bus.end_frame(bus.dio.moved_at());

	if (error != fault::none)
		return error;
	return acknowledged ? fault::none : fault::no_ack;
}

bool send_command(bit_bus &bus, std::uint8_t command, nanoseconds wait) noexcept
{
	// The datasheets do not say whether the wait follows the eighth clock or the ninth.
	bus.send_byte(command);
	bus.stretch(wait);

	const bool acknowledged = bus.take_ack();

	bus.stretch(wait);
	return acknowledged;
}

fault write_frame(bit_bus &bus, const chip_info &chip, std::span<const std::uint8_t> frame) noexcept
{
	if (!bus.begin(bus.dio, chip.clock_period))
		return fault::dio_low;

	bool acknowledged = send_command(bus, frame.front(), datasheet::command_wait);

	for (std::size_t i = 1; acknowledged && i < frame.size(); i++) {
		bus.send_byte(frame[i]);
		acknowledged = bus.take_ack();
	}
	return stop(bus, acknowledged);
}

fault read_key_code(bit_bus &bus, const chip_info &chip, std::uint64_t /*unwired_bits*/,
		    std::span<std::uint8_t> data) noexcept
{
	if (!bus.begin(bus.dio, chip.keys.clock_period))
		return fault::dio_low;
	if (!send_command(bus, chip.keys.command, chip.keys.turnaround))
		return stop(bus, false);

	data.front() = bus.receive_byte(chip.keys.spare_bits, 0);

	const bool acknowledged = bus.take_ack();

	return stop(bus, acknowledged);
}

} // namespace

const transport two_wire_transport{ write_frame, read_key_code, true };

} // namespace tm163x
