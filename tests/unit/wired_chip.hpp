// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/driver/sim/circuit.hpp"
#include "tm163x/driver/wire/chip_driver.hpp"

namespace tm163x {

/// A simulated chip on lines of its own.
struct wired_chip {
	static constexpr unsigned clk_line = 0, dio_line = 1, stb_line = 2;

	wired_chip(std::string_view name, nanoseconds rise, drive mode = drive::push_pull)
		: info(*find_chip(name)), strobed(info.wires == protocol::three_wire),
		  clk_drive(mode), circuit(rise),
		  chip(circuit.add_chip(name, clk_line, dio_line,
					strobed ? std::optional(stb_line) : std::nullopt)),
		  clk(circuit.connect(clk_line, clk_drive)),
		  dio(circuit.connect(dio_line, drive::open_drain)),
		  stb(strobed ? circuit.connect(stb_line, clk_drive) : nullptr)
	{
	}

	chip_lines lines() { return { &circuit, clk.get(), dio.get(), stb.get(), clk_drive }; }

	void set_wiring(const sim::wiring &parts)
	{
		for (const unsigned number : { clk_line, dio_line, stb_line })
			circuit.set_wiring(number, parts);
	}

	bool holds(const chip_state &state) const
	{
		return chip.ram() ==
			       bytes(state.ram.begin(), state.ram.begin() + info.ram_size()) &&
		       chip.control() == (state.control & 0x0f) && chip.mode() == state.mode;
	}

	std::optional<std::uint8_t> mode_for(unsigned grids) const
	{
		const display_mode *mode = info.mode_for(grids);

		return mode ? std::optional(mode->command) : std::nullopt;
	}

	const chip_info &info;
	bool strobed;
	drive clk_drive;
	sim::circuit circuit;
	sim::chip &chip;
	std::unique_ptr<line> clk, dio, stb;
};

/// Lone bits, runs, and both ends of a byte high and low.
inline constexpr chip_state awkward_state{ { 0x55, 0xaa, 0xff, 0x00, 0x81, 0x7e, 0x01, 0x80, 0x06,
					     0x5b, 0x4f, 0x66, 0xfe, 0x7f, 0x0f, 0xf0 },
					   0x8b };

} // namespace tm163x
