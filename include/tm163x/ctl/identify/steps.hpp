// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The steps of identify. Each asks about one side of the board, and adds it to the wiring.

#include "tm163x/ctl/identify/interview.hpp"

namespace tm163x::ctl {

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

} // namespace tm163x::ctl
