// SPDX-License-Identifier: MIT

#include "tm163x/ctl/identify/questions.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "tm163x/client/failure.hpp"

namespace tm163x::ctl {
namespace {

constexpr std::string_view segment_chart = R"(The segments of a digit:   aaa
                          f   b
                           ggg
                          e   c
                           ddd
)";

/// A "place" picks a digit and an "output" a segment: a grid and a bit, or the other way round.
class wiring_questions {
public:
	wiring_questions(const chip_info &chip, const asker &ask) : chip_(chip), ask_(ask) {}

	wiring_spec run()
	{
		if (!find_digits()) {
			wiring_.common_anode = true;
			find_digits();
		}
		find_segments();
		settle_rotation();
		find_colours();
		name_icons();
		settle_colons();
		return wiring_;
	}

private:
	using answers = std::vector<std::string>;

	bytes places() const
	{
		return wiring_.common_anode ? chip_.segment_outputs(chip_.grids)
					    : count_to(chip_.grids);
	}

	/// Those that the chip has while it also drives @p some_places.
	bytes outputs(const bytes &some_places) const
	{
		return wiring_.common_anode
			       ? count_to(chip_.grids)
			       : chip_.segment_outputs(grids_of(crossing(some_places, { 0 })));
	}

	std::vector<led> crossing(const bytes &some_places, const bytes &some_outputs) const
	{
		std::vector<led> leds;

		for (const unsigned place : some_places)
			for (const unsigned output : some_outputs)
				leds.push_back(wiring_.crossing(place, output));
		return leds;
	}

	static answers digit_numbers(std::size_t count)
	{
		answers all;

		while (all.size() < count)
			all.push_back(std::to_string(all.size() + 1));
		return all;
	}

	/// Asks until the answer is nothing or one of @p open.
	std::string choose(const std::vector<led> &lit, const std::string &question,
			   const answers &open)
	{
		std::string answer = ask_(lit, question);

		while (!answer.empty() && std::find(open.begin(), open.end(), answer) == open.end())
			answer = ask_(lit, fmt::format("Type one of \"{}\", or just Enter:",
						       join(open, " ")));
		return answer;
	}

	/// False if the board turns out to have common anodes.
	bool find_digits()
	{
		const bool may_swap = !wiring_.common_anode && chip_.grids >= 7;
		const std::string question = fmt::format(
			"Which digit is lit, from 1 at the left? (Enter: nothing, i: only icons or "
			"colons{})",
			may_swap ? ", s: one segment of every digit" : "");
		answers open = digit_numbers(std::max<std::size_t>(places().size(), 8));
		std::map<unsigned, std::uint8_t> found;

		open.emplace_back("i");
		if (may_swap)
			open.emplace_back("s");
		icons_.clear();
		for (const auto place : places()) {
			const std::vector<led> lit = crossing({ place }, outputs({ place }));
			const std::string answer = choose(lit, question, open);

			if (answer == "s")
				return false;
			if (answer == "i")
				icons_.insert(icons_.end(), lit.begin(), lit.end());
			if (const auto digit = to_number<unsigned>(answer)) {
				found[*digit] = place;
				std::erase(open, answer);
			}
		}
		if (found.empty() || found.rbegin()->first != found.size())
			throw failure(cause::bad_input,
				      "the digits must run from 1 with none left out; "
				      "check the wiring and try again");
		for (const auto &[digit, place] : found)
			wiring_.digit_order.push_back(place);
		return true;
	}

	void find_segments()
	{
		answers open{ "a", "b", "c", "d", "e", "f", "g", ".", ":", "i", "m" };
		std::string chart(segment_chart);
		std::map<std::string, std::uint8_t> found;

		for (const auto output : outputs(wiring_.digit_order)) {
			const std::vector<led> lit = crossing(wiring_.digit_order, { output });
			std::string answer =
				choose(lit, std::exchange(chart, "") + segment_question(), open);

			if (answer == "m")
				answer = ask_each_digit(output);
			else if (answer == ":")
				for (const led each : lit)
					find_colon(each);
			else if (answer == "i")
				icons_.insert(icons_.end(), lit.begin(), lit.end());
			if (answer != ":" && answer != "i")
				std::erase(open, answer);
			found[answer] = output;
		}
		for (const char *segment : { "a", "b", "c", "d", "e", "f", "g" }) {
			if (!found.contains(segment))
				throw failure(
					cause::bad_input,
					fmt::format("segment {} never lit; check the wiring and "
						    "try again",
						    segment));
			wiring_.segment_order.push_back(found[segment]);
		}
		if (found.contains(".")) {
			wiring_.marks = punctuation::dots;
			wiring_.segment_order.push_back(found["."]);
		}
	}

	std::string segment_question() const
	{
		const bool all_alike = wiring_.rotated.empty();

		return fmt::format(
			"Which segment is lit{}, a to g? (\".\": the dots, \":\": colons, Enter: "
			"nothing, i: icons, m: {})",
			all_alike ? "" : " on digit 1",
			all_alike ? "not the same on every digit" : "both dots and colons");
	}

	/// For an output that does not do the same on every digit. Returns what it is to be taken
	/// for.
	std::string ask_each_digit(std::uint8_t output)
	{
		answers seen;

		for (const auto place : wiring_.digit_order) {
			const led lit = wiring_.crossing(place, output);

			seen.push_back(choose(
				{ lit },
				"Which segment is lit now? (a to f, \".\", \":\", Enter: nothing)",
				{ "a", "b", "c", "d", "e", "f", ".", ":" }));
			if (seen.back() == ":")
				find_colon(lit);
		}
		if (std::count(seen.begin(), seen.end(), ".")) {
			for (const auto digit : count_to(wiring_.digits()))
				if (seen[digit] != ".")
					wiring_.no_dot.push_back(digit);
			return ".";
		}
		return std::count(seen.begin(), seen.end(), ":") ? ":" : find_rotated(seen);
	}

	/// Returns the segment of the first digit, which until the dots are known is taken to be
	/// upright.
	std::string find_rotated(const answers &seen)
	{
		wiring_.rotated.clear();
		for (const auto digit : count_to(wiring_.digits())) {
			if (seen[digit].empty() ||
			    (seen[digit] != seen[0] && std::abs(seen[digit][0] - seen[0][0]) != 3))
				throw failure(
					cause::bad_input,
					"each digit must be wired like the others, upright or "
					"upside down; check the answers and try again");
			if (seen[digit] != seen[0])
				wiring_.rotated.push_back(digit);
		}
		return seen[0];
	}

	/// Only a dot tells which digits are the upright ones. Without any, they are the most.
	void settle_rotation()
	{
		bytes others = count_to(wiring_.digits());
		bool swap = 2 * wiring_.rotated.size() > others.size();

		if (wiring_.rotated.empty())
			return;
		for (const auto digit : others) {
			if (!wiring_.has_dot(digit))
				continue;
			swap = wiring_.is_rotated(digit) !=
			       (choose({ wiring_.segment(digit, eighth) },
				       "Is this dot at the top of its digit? (y, Enter: no)",
				       { "y", "n" }) == "y");
			break;
		}
		if (!swap)
			return;
		std::erase_if(others, [&](auto digit) { return wiring_.is_rotated(digit); });
		wiring_.rotated = others;
		for (std::size_t segment = 0; segment < 3; segment++)
			std::swap(wiring_.segment_order[segment],
				  wiring_.segment_order[turned(segment)]);
	}

	void find_colon(led lit)
	{
		const std::string answer =
			choose({ lit },
			       "After which digit is a colon lit, or half of one? (Enter: nothing)",
			       digit_numbers(wiring_.digits()));

		if (const auto digit = to_number<unsigned>(answer))
			wiring_.colons.push_back({ *digit - 1, lit });
	}

	/// Spares the owner of a JY-LKM1638 from naming its sixteen LEDs one by one.
	void find_colours()
	{
		const board_info &board = *find_board("lkm1638");
		const auto is_icon = [&](const board_indicator &each) {
			return std::find(icons_.begin(), icons_.end(), each.place) != icons_.end();
		};

		if (board.chip != chip_.name || wiring_.common_anode ||
		    !std::all_of(board.indicators.begin(), board.indicators.end(), is_icon))
			return;

		const std::string first = choose(
			crossing(wiring_.digit_order, { 8 }),
			"Is a row of two-colour LEDs lit red or green? (r, g, Enter: neither)",
			{ "r", "g" });

		if (first.empty())
			return;
		for (const auto &[name, place] : board.indicators) {
			std::erase(icons_, place);
			wiring_.indicators[std::string(name)] = { place.grid,
								  first == "r" ? place.bit
									       : place.bit ^ 1 };
		}
	}

	void name_icons()
	{
		for (const led icon : icons_) {
			std::string name =
				ask_({ icon },
				     "Name the icon that is lit (\":\": a colon, Enter: nothing):");

			while (wiring_.indicators.contains(name))
				name = ask_({ icon }, "That name is taken; give another:");
			if (name == ":")
				find_colon(icon);
			else if (!name.empty())
				wiring_.indicators[name] = icon;
		}
	}

	/// Finds the colons that are made of dots, and says the usual one in the usual way.
	void settle_colons()
	{
		for (unsigned digit = 0; digit < wiring_.digits(); digit++) {
			if (!wiring_.dots_pair_after(digit))
				continue;

			const std::vector<led> pair{ wiring_.segment(digit, eighth),
						     wiring_.segment(digit + 1, eighth) };

			if (choose(pair, "Do these two dots make a colon? (y, Enter: no)",
				   { "y", "n" }) == "y")
				for (const led half : pair)
					wiring_.colons.push_back({ digit, half });
		}
		if (wiring_.marks != punctuation::none || wiring_.colons.size() != 1 ||
		    wiring_.digits() < 3)
			return;
		for (const auto output : outputs(wiring_.digit_order)) {
			if (wiring_.colons ==
			    std::vector{ colon_led{
				    1, wiring_.crossing(wiring_.digit_order[1], output) } }) {
				wiring_.marks = punctuation::colon;
				wiring_.segment_order.push_back(output);
				wiring_.colons.clear();
			}
		}
	}

	const chip_info &chip_;
	const asker &ask_;
	wiring_spec wiring_;
	std::vector<led> icons_;
};

} // namespace

wiring_spec ask_wiring(const chip_info &chip, const asker &ask)
{
	return wiring_questions(chip, ask).run();
}

} // namespace tm163x::ctl
