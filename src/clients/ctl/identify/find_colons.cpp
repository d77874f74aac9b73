// SPDX-License-Identifier: MIT

#include "clients/ctl/identify/identify.hpp"

namespace tm163x::ctl {
namespace {

void find_dot_pairs(interview &session)
{
	wiring_spec &wiring = session.wiring;

	for (unsigned digit = 0; digit < wiring.digits(); digit++) {
		if (!wiring.dots_pair_after(digit))
			continue;

		const led lower = wiring.segment(digit, eighth);
		const led upper = wiring.segment(digit + 1, eighth);

		if (session.confirm({ lower, upper }, "Do these two dots make a colon?")) {
			wiring.colons.push_back({ digit, lower });
			wiring.colons.push_back({ digit, upper });
		}
	}
}

/// A clock module's one colon is the eighth segment of its second digit, which the config can say
/// more briefly as `punctuation = "colon"`.
void shorten_usual_colon(interview &session)
{
	wiring_spec &wiring = session.wiring;

	if (wiring.marks != punctuation::none || wiring.colons.size() != 1 || wiring.digits() < 3)
		return;
	for (const auto output : session.outputs_for(wiring.digit_order)) {
		const colon_led usual{ 1, wiring.crossing(wiring.digit_order[1], output) };

		if (wiring.colons.front() == usual) {
			wiring.marks = punctuation::colon;
			wiring.segment_order.push_back(output);
			wiring.colons.clear();
			return;
		}
	}
}

} // namespace

void ask_about_colon(interview &session, led lit)
{
	const std::string answer = session.choose(
		{ lit }, "After which digit is a colon lit, or half of one? (Enter: nothing)",
		digit_answers(session.wiring.digits()));

	if (const auto digit = to_number<unsigned>(answer))
		session.wiring.colons.push_back({ *digit - 1, lit });
}

void settle_colons(interview &session)
{
	find_dot_pairs(session);
	shorten_usual_colon(session);
}

} // namespace tm163x::ctl
