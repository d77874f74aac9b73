// SPDX-License-Identifier: MIT

#include <algorithm>

#include "tm163x/parse/pattern.hpp"

namespace tm163x {

pattern_search::pattern_search(std::string_view pattern)
	: program_(compile_pattern(pattern)), reached_in_(program_.size() + 1)
{
}

std::optional<std::string> pattern_search::find_in(std::string_view line)
{
	std::vector<attempt> earlier;

	line_ = decode_utf8(line);
	waiting_.clear();
	match_.reset();
	for (std::size_t position = 0; position <= line_.size(); position++) {
		round_++;
		earlier.swap(waiting_);
		waiting_.clear();
		for (const attempt &way : earlier)
			take_character(way, position - 1);
		// A match may start anywhere. This attempt comes last, so an earlier start wins.
		if (!match_)
			follow({ 0, position, std::nullopt }, position);
		if (match_ && waiting_.empty())
			break;
	}
	if (!match_)
		return std::nullopt;

	const span result = match_group_.value_or(*match_);

	return encode_utf8(line_.substr(result.start, result.end - result.start));
}

/// Runs the instructions that take no character, until the attempt ends or has to wait for one.
void pattern_search::follow(attempt way, std::size_t position)
{
	// Two attempts that meet have the same future, so only the first goes on. That is what
	// keeps the work for a character within the size of the program.
	while (reached_in_[way.instruction] != round_) {
		reached_in_[way.instruction] = round_;
		spend(1);
		if (way.instruction == program_.size()) {
			note_match(way, position);
			return;
		}

		const pattern_instruction &instruction = program_[way.instruction];
		const auto target = static_cast<std::size_t>(
			static_cast<std::ptrdiff_t>(way.instruction) + instruction.distance);
		std::size_t next = way.instruction + 1;

		switch (instruction.action) {
		case pattern_instruction::one_of:
		case pattern_instruction::none_of:
			waiting_.push_back(way);
			return;
		case pattern_instruction::branch:
			follow({ next, way.start, way.group }, position);
			next = target;
			break;
		case pattern_instruction::jump:
			next = target;
			break;
		case pattern_instruction::line_start:
			if (position != 0)
				return;
			break;
		case pattern_instruction::line_end:
			if (position != line_.size())
				return;
			break;
		case pattern_instruction::group_start:
			way.group = span{ position, position };
			break;
		case pattern_instruction::group_end:
			if (way.group)
				way.group->end = position;
			break;
		}
		way.instruction = next;
	}
}

void pattern_search::take_character(const attempt &way, std::size_t position)
{
	if (match_ && way.start > match_->start)
		return;

	const pattern_instruction &instruction = program_[way.instruction];
	const char32_t character = line_[position];
	const bool must_be_member = instruction.action == pattern_instruction::one_of;
	const bool is_member =
		std::any_of(instruction.ranges.begin(), instruction.ranges.end(),
			    [&](const character_range &range) {
				    return character >= range.first && character <= range.last;
			    });

	spend(instruction.ranges.size());
	if (is_member == must_be_member)
		follow({ way.instruction + 1, way.start, way.group }, position + 1);
}

/// Attempts that start after a match are dropped, so this one starts sooner or else is longer.
void pattern_search::note_match(const attempt &way, std::size_t position)
{
	match_ = span{ way.start, position };
	match_group_ = way.group;
}

void pattern_search::spend(std::size_t steps)
{
	if (steps > steps_left_)
		throw bad_value("match takes too long on so much text; start it with the words "
				"before the value, or have the source give less");
	steps_left_ -= steps;
}

} // namespace tm163x
