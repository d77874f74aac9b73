// SPDX-License-Identifier: MIT

#include "tm163x/display/compose.hpp"

#include <algorithm>

namespace tm163x {

picture compose(const led_panel &panel, std::span<const content *const> contents, const moment &now)
{
	constexpr digit_parts every_part = UINT16_MAX;
	digit_row lit(panel.digits()), taken(panel.digits());
	picture whole;

	for (const content *each : contents) {
		const region &area = each->area();
		const auto own = std::span(taken).subspan(area.at, area.width);

		if (std::find(own.begin(), own.end(), 0) == own.end())
			continue;

		picture drawn = each->draw(now);
		ram_image covered{};

		if (each->request().kind == content_kind::ram) {
			paint(panel, taken, covered);
			for (std::size_t address = 0; address < covered.size(); address++)
				whole.ram[address] = drawn.ram[address] & ~covered[address] & 0xff;
		}
		for (std::size_t digit = 0; digit < drawn.digits.size(); digit++)
			if (!own[digit])
				lit[area.at + digit] = drawn.digits[digit];
		std::fill(own.begin(), own.end(), every_part);
		whole.changes_at = std::min(whole.changes_at, drawn.changes_at);
		if (each == contents.front())
			whole.text = std::move(drawn.text);
	}
	paint(panel, lit, whole.ram);
	return whole;
}

} // namespace tm163x
