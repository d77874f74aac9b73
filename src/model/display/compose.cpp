// SPDX-License-Identifier: MIT

#include "model/display/compose.hpp"

#include <algorithm>

#include "tm163x/model/chip/command_bytes.hpp"

namespace tm163x {
namespace {

/// @p ram without the LEDs of the parts in @p taken.
ram_image uncovered_part(ram_image ram, const led_panel &panel, const digit_row &taken)
{
	ram_image covered{};

	paint(panel, taken, covered);
	for (std::size_t address = 0; address < ram.size(); address++)
		ram[address] &= static_cast<std::uint8_t>(~covered[address]);
	return ram;
}

} // namespace

composition compose(const led_panel &panel, std::span<const content *const> contents,
		    const moment &now)
{
	// A digit is in `taken` whole, or not at all.
	constexpr digit_parts whole_digit = UINT16_MAX;
	constexpr digit_parts free_digit = 0;
	digit_row taken(panel.digits(), free_digit);
	digit_row lit(panel.digits());
	composition result;

	for (const content *layer : contents) {
		const region &area = layer->area();
		const auto its_digits = std::span(taken).subspan(area.at, area.width);

		if (layer->request().label.is_alarm && !result.waker)
			result.waker = layer;
		if (!contains(its_digits, free_digit))
			continue;

		picture drawn = layer->draw(now);

		if (layer->request().kind->is_raw_ram)
			result.ram = uncovered_part(drawn.ram, panel, taken);
		for (std::size_t digit = 0; digit < drawn.digits.size(); digit++)
			if (its_digits[digit] == free_digit)
				lit[area.at + digit] = drawn.digits[digit];
		std::fill(its_digits.begin(), its_digits.end(), whole_digit);
		result.changes_at = std::min(result.changes_at, drawn.changes_at);
		if (layer->options().flag("wake") && !result.waker)
			result.waker = layer;
		if (layer == contents.front())
			result.text = std::move(drawn.text);
	}
	paint(panel, lit, result.ram);
	return result;
}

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
