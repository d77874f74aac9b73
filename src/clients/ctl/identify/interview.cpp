// SPDX-License-Identifier: MIT

#include "clients/ctl/identify/identify.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {

answer_list digit_answers(std::size_t count)
{
	answer_list answers;

	for (std::size_t digit = 1; digit <= count; digit++)
		answers.push_back(std::to_string(digit));
	return answers;
}

bytes interview::all_places() const
{
	if (wiring.common_anode)
		return chip.segment_outputs(chip.grids);
	return count_to(chip.grids);
}

bytes interview::outputs_for(const bytes &places) const
{
	if (wiring.common_anode)
		return count_to(chip.grids);
	return chip.segment_outputs(grids_of(leds_at(places, { 0 })));
}

std::vector<led> interview::leds_at(const bytes &places, const bytes &outputs) const
{
	std::vector<led> leds;

	for (const unsigned place : places)
		for (const unsigned output : outputs)
			leds.push_back(wiring.crossing(place, output));
	return leds;
}

std::string interview::choose(const std::vector<led> &lit, const std::string &question,
			      const answer_list &allowed) const
{
	std::string answer = ask(lit, question);

	while (!answer.empty() && !contains(allowed, answer))
		answer = ask(lit,
			     fmt::format("Type one of \"{}\", or just Enter:", join(allowed, " ")));
	return answer;
}

bool interview::confirm(const std::vector<led> &lit, const std::string &question) const
{
	return choose(lit, question + " (y, Enter: no)", { "y", "n" }) == "y";
}

wiring_spec ask_wiring(const chip_info &chip, const asker &ask)
{
	interview session{ chip, ask };

	find_digits(session);
	find_segments(session);
	settle_rotation(session);
	find_icons(session);
	settle_colons(session);
	return session.wiring;
}

} // namespace tm163x::ctl
