// SPDX-License-Identifier: MIT

#include <algorithm>

#include "clients/ctl/identify/identify.hpp"

namespace tm163x::ctl {
namespace {

bool could_be_board(const interview &session, const board_info &board)
{
	const auto is_icon = [&](const board_indicator &indicator) {
		return contains(session.icons, indicator.place);
	};

	return board.chip == session.chip.name && !session.wiring.common_anode &&
	       std::all_of(board.indicators.begin(), board.indicators.end(), is_icon);
}

/// Spares the owner of a JY-LKM1638 from naming its sixteen LEDs one by one.
void find_two_colour_leds(interview &session)
{
	// The board's row has these, but some boards have the colours the other way round.
	constexpr std::uint8_t red_bit = 8;
	constexpr std::uint8_t green_bit = 9;
	const board_info &board = *find_board("lkm1638");

	if (!could_be_board(session, board))
		return;

	const std::string colour = session.choose(
		session.leds_at(session.wiring.digit_order, { red_bit }),
		"Is a row of two-colour LEDs lit red or green? (r, g, Enter: neither)",
		{ "r", "g" });

	if (colour.empty())
		return;
	for (const auto &indicator : board.indicators) {
		led place = indicator.place;

		std::erase(session.icons, place);
		if (colour == "g")
			place.bit = place.bit == red_bit ? green_bit : red_bit;
		session.wiring.indicators[std::string(indicator.name)] = place;
	}
}

void ask_icon_name(interview &session, led icon)
{
	std::string name = session.ask(
		{ icon }, "Name the icon that is lit (\":\": a colon, Enter: nothing):");

	while (session.wiring.indicators.contains(name))
		name = session.ask({ icon }, "That name is taken; give another:");
	if (name == ":")
		ask_about_colon(session, icon);
	else if (!name.empty())
		session.wiring.indicators[name] = icon;
}

} // namespace

void find_icons(interview &session)
{
	find_two_colour_leds(session);
	for (const led icon : session.icons)
		ask_icon_name(session, icon);
}

} // namespace tm163x::ctl
