// SPDX-License-Identifier: MIT

#include "tm163x/display/chip_frame.hpp"

#include "tm163x/chip/command_bytes.hpp"

namespace tm163x {

chip_state make_frame(const chip_info &chip, const led_panel &panel, const frame_parts &parts)
{
	chip_state frame;

	if (parts.is_lit) {
		frame.ram = parts.ram;
		for (const auto &name : parts.lit_indicators)
			light(chip, panel.indicators.at(name), frame.ram);
	}
	// No datasheet says that keys are scanned while the display is off.
	frame.control = command::control(parts.is_lit || parts.scans_keys, parts.brightness);
	if (const display_mode *mode = chip.mode_for(parts.grids))
		frame.mode = mode->command;
	return frame;
}

} // namespace tm163x
