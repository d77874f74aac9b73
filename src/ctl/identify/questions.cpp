// SPDX-License-Identifier: MIT

#include "tm163x/ctl/identify/questions.hpp"

#include <numeric>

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

bytes count_to(unsigned count)
{
	bytes all(count);

	std::iota(all.begin(), all.end(), 0);
	return all;
}

/// A "place" picks a digit and an "output" a segment: a grid and a bit, or the other way round.
class wiring_questions {
public:
	wiring_questions(const chip_info &chip, const asker &ask) : chip_(chip), ask_(ask) {}

	panel run()
	{
		if (!find_digits()) {
			wiring_.transposed = true;
			find_digits();
		}
		find_segments();
		name_icons();
		return wiring_;
	}

private:
	bytes places() const { return count_to(wiring_.transposed ? chip_.segments : chip_.grids); }
	bytes outputs() const
	{
		return count_to(wiring_.transposed ? chip_.grids : chip_.segments);
	}

	std::vector<led> crossing(const bytes &some_places, const bytes &some_outputs) const
	{
		std::vector<led> leds;

		for (const unsigned place : some_places)
			for (const unsigned output : some_outputs)
				leds.push_back(wiring_.transposed ? led{ output, place }
								  : led{ place, output });
		return leds;
	}

	/// Asks until the answer is nothing or one of @p open, which it is then taken from.
	char choose(const std::vector<led> &lit, const std::string &question, std::string &open)
	{
		std::string answer = ask_(lit, question);

		while (answer.size() > 1 || open.find(answer) == open.npos)
			answer = ask_(lit, fmt::format("Type one of \"{}\", or just Enter:", open));
		if (answer == "i")
			icons_.insert(icons_.end(), lit.begin(), lit.end());
		else if (!answer.empty())
			open.erase(open.find(answer), 1);
		return answer.empty() ? '\0' : answer.front();
	}

	/// False if the board turns out to be transposed.
	bool find_digits()
	{
		const bool may_transpose = !wiring_.transposed && chip_.grids >= 8;
		std::string open = may_transpose ? "12345678is" : "12345678i";
		std::map<char, std::uint8_t> found;

		icons_.clear();
		for (const auto place : places()) {
			const char answer = choose(
				crossing({ place }, outputs()),
				fmt::format("Which digit is lit, from 1 at the left? (Enter: "
					    "nothing, i: "
					    "only icons{})",
					    may_transpose ? ", s: one segment of every digit" : ""),
				open);

			if (answer == 's')
				return false;
			if (answer >= '1' && answer <= '8')
				found[answer] = place;
		}
		if (found.empty() || found.rbegin()->first - '0' != std::ssize(found))
			throw failure(cause::bad_input,
				      "the digits must run from 1 with none left out; "
				      "check the wiring and try again");
		for (const auto &[digit, place] : found)
			wiring_.digit_order.push_back(place);
		return true;
	}

	void find_segments()
	{
		std::string open = "abcdefg.:i";
		std::string chart(segment_chart);
		std::map<char, std::uint8_t> found;

		for (const auto output : outputs()) {
			found[choose(crossing(wiring_.digit_order, { output }),
				     chart + "Which segment is lit, a to g? (\".\": the dots, "
					     "\":\": the "
					     "colon, Enter: nothing, i: icons)",
				     open)] = output;
			chart.clear();
		}
		for (const char segment : std::string_view("abcdefg")) {
			if (!found.contains(segment))
				throw failure(
					cause::bad_input,
					fmt::format("segment {} never lit; check the wiring and "
						    "try again",
						    segment));
			wiring_.segment_order.push_back(found[segment]);
		}
		if (found.contains('.') || found.contains(':')) {
			wiring_.marks =
				found.contains('.') ? punctuation::dots : punctuation::colon;
			wiring_.segment_order.push_back(found[found.contains('.') ? '.' : ':']);
		}
	}

	void name_icons()
	{
		for (const led icon : icons_) {
			std::string name =
				ask_({ icon }, "Name the icon that is lit (Enter: nothing):");

			while (wiring_.indicators.contains(name))
				name = ask_({ icon }, "That name is taken; give another:");
			if (!name.empty())
				wiring_.indicators[name] = icon;
		}
	}

	const chip_info &chip_;
	const asker &ask_;
	panel wiring_;
	std::vector<led> icons_;
};

} // namespace

panel ask_wiring(const chip_info &chip, const asker &ask)
{
	return wiring_questions(chip, ask).run();
}

} // namespace tm163x::ctl
