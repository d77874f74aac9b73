// SPDX-License-Identifier: MIT

#include <algorithm>

#include "clients/client/failure.hpp"
#include "clients/ctl/identify/identify.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

/// The place of each digit, by its number from 1.
using digit_places = std::map<unsigned, std::uint8_t>;

/// Lights each place in turn. Gives nothing if the board turns out to have common anodes.
std::optional<digit_places> ask_digit_places(interview &session)
{
	// Common anodes take a grid for each of seven segments.
	const bool may_have_anodes = !session.wiring.common_anode && session.chip.grids >= 7;
	const std::string question = fmt::format(
		"Which digit is lit, from 1 at the left? (Enter: nothing, i: only icons or "
		"colons{})",
		may_have_anodes ? ", s: one segment of every digit" : "");
	const bytes places = session.all_places();
	answer_list allowed = digit_answers(std::max<std::size_t>(places.size(), 8));
	digit_places digits;

	allowed.emplace_back("i");
	if (may_have_anodes)
		allowed.emplace_back("s");
	for (const auto place : places) {
		const std::vector<led> lit =
			session.leds_at({ place }, session.outputs_for({ place }));
		const std::string answer = session.choose(lit, question, allowed);

		if (answer == "s")
			return std::nullopt;
		if (answer == "i")
			session.icons.insert(session.icons.end(), lit.begin(), lit.end());
		if (const auto digit = to_number<unsigned>(answer)) {
			digits[*digit] = place;
			std::erase(allowed, answer);
		}
	}
	return digits;
}

} // namespace

void find_digits(interview &session)
{
	std::optional<digit_places> digits = ask_digit_places(session);

	if (!digits) {
		session.wiring.common_anode = true;
		session.icons.clear();
		digits = ask_digit_places(session);
	}
	if (!digits || digits->empty() || digits->rbegin()->first != digits->size())
		throw failure(cause::bad_input, "the digits must run from 1 with none left out; "
						"check the wiring and try again");
	for (const auto &[digit, place] : *digits)
		session.wiring.digit_order.push_back(place);
}

} // namespace tm163x::ctl
