// SPDX-License-Identifier: MIT

#include <utility>

#include "clients/client/failure.hpp"
#include "clients/ctl/identify/identify.hpp"

namespace tm163x::ctl {
namespace {

/// Each is a letter from a to f.
bool are_opposite_segments(char one, char other)
{
	return turned(static_cast<std::size_t>(one - 'a')) == static_cast<std::size_t>(other - 'a');
}

/// Whether the digits in `rotated` are in fact the upright ones. Only a dot can tell. Without any,
/// the upright digits are taken to be the larger group.
bool rotation_is_reversed(const interview &session)
{
	const wiring_spec &wiring = session.wiring;

	for (unsigned digit = 0; digit < wiring.digits(); digit++) {
		if (!wiring.has_dot(digit))
			continue;

		const bool is_upside_down = session.confirm({ wiring.segment(digit, eighth) },
							    "Is this dot at the top of its digit?");

		return is_upside_down != wiring.is_rotated(digit);
	}
	return 2 * wiring.rotated.size() > wiring.digits();
}

} // namespace

void note_rotated_digits(interview &session, const answer_list &segments)
{
	const std::string &first = segments.front();

	session.wiring.rotated.clear();
	for (const auto digit : count_to(session.wiring.digits())) {
		const std::string &segment = segments[digit];

		if (!segment.empty() && segment == first)
			continue;
		if (segment.empty() || !are_opposite_segments(segment.front(), first.front()))
			throw failure(cause::bad_input,
				      "each digit must be wired like the others, upright or "
				      "upside down; check the answers and try again");
		session.wiring.rotated.push_back(digit);
	}
}

void settle_rotation(interview &session)
{
	wiring_spec &wiring = session.wiring;
	bytes others;

	if (wiring.rotated.empty() || !rotation_is_reversed(session))
		return;
	for (const auto digit : count_to(wiring.digits()))
		if (!wiring.is_rotated(digit))
			others.push_back(digit);
	wiring.rotated = others;
	// The segments were named on a digit that is upside down.
	for (std::size_t segment = 0; segment < 3; segment++)
		std::swap(wiring.segment_order[segment], wiring.segment_order[turned(segment)]);
}

} // namespace tm163x::ctl
