// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the steps of identify share: the means to ask, and what has been learnt so far.

#include "tm163x/ctl/identify/questions.hpp"

namespace tm163x::ctl {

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

} // namespace tm163x::ctl
