// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The questions with which `tm163xctl identify` works out how a board is wired, and the lines of
/// config that it prints. Each step asks about one side of the board, and adds it to the wiring.

#include <functional>

#include "tm163x/model/display/wiring_spec.hpp"

namespace tm163x::ctl {

/// Lights only these LEDs, asks the question, and returns the answer: trimmed, in lower case.
using asker = std::function<std::string(const std::vector<led> &lit, const std::string &question)>;

/// Works out how a board is wired from what a person sees. Throws if the answers do not add up.
wiring_spec ask_wiring(const chip_info &chip, const asker &ask);

using answer_list = std::vector<std::string>;

/// "1" to @p count. People count digits from 1, though the config counts them from 0.
answer_list digit_answers(std::size_t count);

/**
 * A "place" is the pin that picks a digit, and an "output" the pin that picks a segment. They are
 * a grid and a bit, or on a board with common anodes a bit and a grid.
 */
struct interview {
	const chip_info &chip;
	const asker &ask;
	wiring_spec wiring{};
	/// LEDs that may be icons, and that have not been asked about one by one yet.
	std::vector<led> icons{};

	bytes all_places() const;
	/// The outputs that the chip still has while it drives @p places.
	bytes outputs_for(const bytes &places) const;
	/// The LED at each pair of a place and an output.
	std::vector<led> leds_at(const bytes &places, const bytes &outputs) const;

	/// Asks until the answer is empty or one of @p allowed.
	std::string choose(const std::vector<led> &lit, const std::string &question,
			   const answer_list &allowed) const;
	/// Asks a question whose answer is yes or no.
	bool confirm(const std::vector<led> &lit, const std::string &question) const;
};

/// Fills `digit_order` and `common_anode`.
void find_digits(interview &session);

/// Fills `segment_order` and `no_dot`, and notes the colons and rotated digits that show on the
/// way.
void find_segments(interview &session);

/// Fills `rotated` with the digits that differ from the first, which it takes to be upright.
/// @param segments the letter that one output lit on each digit
void note_rotated_digits(interview &session, const answer_list &segments);
/// Finds out whether the first digit really is upright, and corrects the wiring if it is not.
void settle_rotation(interview &session);

/// Fills `indicators`.
void find_icons(interview &session);

/// Adds @p lit to `colons`, if the person sees it as one.
void ask_about_colon(interview &session, led lit);
/// Adds the colons that are made of two dots, and turns the usual colon into `punctuation`.
void settle_colons(interview &session);

/// By the key's number.
using key_names = std::map<unsigned, std::string>;

/// The board for the config to name. The lines override its digits, but it brings indicators and
/// key numbers. @p current is the one that the config has now.
const board_info &choose_board(const chip_info &chip, const board_info &current,
			       const wiring_spec &wiring);

std::string config_lines(const std::string &display, const board_info &board,
			 const wiring_spec &wiring, const key_names &keys);

} // namespace tm163x::ctl
