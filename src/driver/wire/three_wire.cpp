// SPDX-License-Identifier: MIT

// CLK, DIO and STB. STB low frames one command, bytes go low bit first, and nothing is
// acknowledged. Chips whose STB is high ignore the other two lines, and so can share them.

#include "tm163x/driver/wire/transport.hpp"

namespace tm163x {
namespace {

fault deselect(bit_bus &bus) noexcept
{
	bus.clock.wait_until(bus.clk.settled_at() + datasheet::command_wait);
	bus.stb.move(true);

	// Whoever holds DIO low lets go only now, since CLK is high.
	const instant ended = bus.stb.settled_at() + datasheet::output_delay;

	if (!bus.dio.high()) {
		bus.clock.wait_until(ended);
		bus.dio.move(true);
	}
	return bus.end_frame(std::max(ended, bus.dio.moved_at()));
}

fault write_strobed(bit_bus &bus, const chip_info &chip,
		    std::span<const std::uint8_t> frame) noexcept
{
	if (!bus.begin(bus.stb, chip.clock_period))
		return fault::dio_low;

	bus.send_byte(frame.front());
	bus.stretch(datasheet::command_wait);
	for (const auto byte : frame.subspan(1))
		bus.send_byte(byte);
	return deselect(bus);
}

fault read_key_bitmap(bit_bus &bus, const chip_info &chip, std::uint64_t unwired_bits,
		      std::span<std::uint8_t> data) noexcept
{
	if (!bus.begin(bus.stb, chip.keys.clock_period))
		return fault::dio_low;

	bus.send_byte(chip.keys.command);
	bus.stretch(chip.keys.turnaround);
	for (auto &byte : data) {
		byte = bus.receive_byte(chip.keys.spare_bits,
					static_cast<std::uint8_t>(unwired_bits));
		unwired_bits >>= 8;
	}

	const fault error = deselect(bus);

	if (error != fault::none)
		return error;

	// A chip sends a zero for each key that is up; a pull-up alone sends none.
	const bool silent =
		std::all_of(data.begin(), data.end(), [](auto byte) { return byte == 0xff; });

	return silent ? fault::no_answer : fault::none;
}

} // namespace

const transport three_wire_transport{ write_strobed, read_key_bitmap, false };

} // namespace tm163x
