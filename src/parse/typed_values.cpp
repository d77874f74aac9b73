// SPDX-License-Identifier: MIT

#include "tm163x/parse/typed_values.hpp"

#include <cmath>

#include "tm163x/base/format.hpp"
#include "tm163x/model/display/show_options.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/units.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

void take_number(const typed_number &number, typed_request &result)
{
	if (!number.doubt.empty() && !result.takes_doubtful_number)
		throw bad_value(number.doubt);
	result.request.value = number.value;
	result.warning = number.doubt;
}

/// So that the last value does not pass for the present one.
void make_dashes(show_request &request)
{
	request = as_kind(request, kinds::number);
	request.value = NAN;
}

/// To the daemon, 0 seconds means counting up. So a countdown from 0 is a blank that ends at once.
void make_countdown_from_zero(show_request &request)
{
	request = as_kind(request, kinds::text);
	request.options["repeat"] = std::int64_t{ 1 };
	request.options["scroll_ms"] = std::int64_t{ shortest_step.count() };
}

bytes parse_digit_list(const std::string &text)
{
	bytes list;

	for (const auto &digit : split(plain_text(text), ", "))
		list.push_back(parse_byte(digit, "the number of a digit", UINT8_MAX));
	return list;
}

} // namespace

void read_typed_text(const std::vector<std::string> &words, typed_request &result)
{
	result.request.text = join(words, " ");
}

void read_typed_number(const std::vector<std::string> &words, typed_request &result)
{
	const std::string text = join(words, " ");

	if (means_no_value(plain_text(text))) {
		make_dashes(result.request);
		return;
	}

	const typed_number number = parse_number(text);
	const show_options options(result.request);

	// With --base 16, whoever types 1F hardly means one degree.
	if (!number.unit.empty() && options.integer("base") != 10)
		throw bad_value(text, "a decimal number; for hex, write 0x before it");
	if (is_other_scale(number.unit, plain_text(options.text("suffix"))) &&
	    !result.takes_doubtful_number)
		throw bad_value(text,
				"in the unit of the suffix; convert it, or change the suffix");
	take_number(number, result);
}

void read_typed_level(const std::vector<std::string> &words, typed_request &result)
{
	const std::string text = join(words, " ");

	if (means_no_value(plain_text(text)))
		make_dashes(result.request);
	else
		take_number(parse_level(text), result);
}

void read_typed_time(const std::vector<std::string> &words, typed_request &result)
{
	const std::string text = plain_text(join(words, " "));
	const bool adds = text.starts_with('+');

	result.request.value = parse_seconds(adds ? text.substr(1) : text);
	if (adds && result.request.value == 0)
		throw bad_value(text, "a time to add, of a second or more");
	if (adds)
		result.request.options["add"] = true;
	if (result.request.value == 0)
		make_countdown_from_zero(result.request);
}

void read_typed_segments(const std::vector<std::string> &words, typed_request &result)
{
	result.request.frames = { parse_segments(join(words, " ")) };
}

void read_typed_frames(const std::vector<std::string> &words, typed_request &result)
{
	for (const auto &frame : words)
		result.request.frames.push_back(parse_segments(frame));
}

option_value parse_option(const option_info &option, const std::string &text)
{
	switch (option.type) {
	case option_type::flag:
		return parse_switch(text, "true or false");
	case option_type::integer:
		return parse_integer(text, fmt::format("a whole number from {} to {}", option.least,
						       option.most));
	case option_type::time:
		return std::int64_t{ parse_duration(text, 1ms).count() };
	case option_type::digits:
		return parse_digit_list(text);
	case option_type::text:
	case option_type::choice:
		break;
	}
	return text;
}

} // namespace tm163x
