// SPDX-License-Identifier: MIT

#include "clients/client/failure.hpp"
#include "clients/ctl/identify/identify.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

constexpr std::string_view segment_chart = R"(The segments of a digit:   aaa
                          f   b
                           ggg
                          e   c
                           ddd
)";

std::string segment_question(const wiring_spec &wiring)
{
	const bool all_alike = wiring.rotated.empty();

	return fmt::format(
		"Which segment is lit{}, a to g? (\".\": the dots, \":\": colons, Enter: "
		"nothing, i: icons, m: {})",
		all_alike ? "" : " on digit 1",
		all_alike ? "not the same on every digit" : "both dots and colons");
}

/// For an output that does not do the same on every digit. Returns what the output counts as: a
/// segment's letter, "." or ":".
std::string ask_digit_by_digit(interview &session, std::uint8_t output)
{
	wiring_spec &wiring = session.wiring;
	answer_list answers;

	for (const auto place : wiring.digit_order) {
		const led lit = wiring.crossing(place, output);
		const std::string answer = session.choose(
			{ lit }, "Which segment is lit now? (a to f, \".\", \":\", Enter: nothing)",
			{ "a", "b", "c", "d", "e", "f", ".", ":" });

		if (answer == ":")
			ask_about_colon(session, lit);
		answers.push_back(answer);
	}
	if (contains(answers, ".")) {
		for (const auto digit : count_to(wiring.digits()))
			if (answers[digit] != ".")
				wiring.no_dot.push_back(digit);
		return ".";
	}
	if (contains(answers, ":"))
		return ":";
	note_rotated_digits(session, answers);
	return answers.front();
}

/// Lights each output on every digit, and returns the output for each answer.
std::map<std::string, std::uint8_t> ask_outputs(interview &session)
{
	const wiring_spec &wiring = session.wiring;
	answer_list allowed{ "a", "b", "c", "d", "e", "f", "g", ".", ":", "i", "m" };
	std::map<std::string, std::uint8_t> outputs;
	std::string introduction(segment_chart);

	for (const auto output : session.outputs_for(wiring.digit_order)) {
		const std::vector<led> lit = session.leds_at(wiring.digit_order, { output });
		std::string answer =
			session.choose(lit, introduction + segment_question(wiring), allowed);

		introduction.clear();
		if (answer == "m") {
			answer = ask_digit_by_digit(session, output);
		} else if (answer == ":") {
			for (const led colon : lit)
				ask_about_colon(session, colon);
		} else if (answer == "i") {
			session.icons.insert(session.icons.end(), lit.begin(), lit.end());
		}
		// Only colons and icons may be on more than one output.
		if (answer != ":" && answer != "i")
			std::erase(allowed, answer);
		outputs[answer] = output;
	}
	return outputs;
}

} // namespace

void find_segments(interview &session)
{
	const auto outputs = ask_outputs(session);
	wiring_spec &wiring = session.wiring;

	for (const char *segment : { "a", "b", "c", "d", "e", "f", "g" }) {
		if (!outputs.contains(segment))
			throw failure(
				cause::bad_input,
				fmt::format("segment {} never lit; check the wiring and try again",
					    segment));
		wiring.segment_order.push_back(outputs.at(segment));
	}
	if (outputs.contains(".")) {
		wiring.marks = punctuation::dots;
		wiring.segment_order.push_back(outputs.at("."));
	}
}

} // namespace tm163x::ctl
