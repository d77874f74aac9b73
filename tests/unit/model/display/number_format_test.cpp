// SPDX-License-Identifier: MIT

#include <cmath>
#include <random>

#include "model/display/number_format.hpp"
#include "support.hpp"

namespace tm163x {
namespace {

/// What a person would read from the segments.
std::string read_back(const digit_row &digits)
{
	const std::map<unsigned, std::string> shapes{
		{ 0x3f, "0" }, { 0x06, "1" }, { 0x5b, "2" }, { 0x4f, "3" }, { 0x66, "4" },
		{ 0x6d, "5" }, { 0x7d, "6" }, { 0x07, "7" }, { 0x7f, "8" }, { 0x6f, "9" },
		{ 0x40, "-" }, { 0x08, "." }, { 0x00, "" },
	};
	std::string text;

	for (const unsigned digit : digits)
		text += shapes.at(digit & 0x7f) + (digit & 0x80 ? "." : "");
	return text;
}

/// The C library's rounding, which is exact and shares no code with the product's.
std::string rounded(double value, int decimals)
{
	std::array<char, 64> text{};

	std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
	return text.data() + (text[0] == '-' && std::atof(text.data()) == 0);
}

std::string formatted(double value, const number_format &format = {})
{
	return format_number(value, format, board_on("tm1637", "dots4"));
}

} // namespace

TEST(number, segments_read_back_as_the_correctly_rounded_value)
{
	std::mt19937 random(1637);
	std::uniform_real_distribution<double> unit(-1, 1);

	for (int round = 0; round < 20000; round++) {
		const led_panel panel = board_on(
			"tm1638", all_boards()[random() % all_boards().size()].name, round % 2);
		// Every third value is a multiple of 1/8, so that exact ties come up.
		const double raw = unit(random) * std::pow(10, static_cast<int>(random() % 13) - 3);
		const double value = round % 3 ? raw : std::round(raw * 8) / 8;
		const auto fits = [&](const std::string &text) {
			const bool free_dot =
				panel.marks == punctuation::dots && text.find('.') != text.npos;

			return text.size() - free_dot <= panel.digits();
		};
		number_format format;

		if (random() % 2)
			format.decimals = random() % 6;
		format.zero_pad = random() % 2;

		int decimals = static_cast<int>(format.decimals.value_or(9));

		while (decimals >= 0 && !fits(rounded(value, decimals)))
			decimals--;

		const digit_row digits =
			lay_out(format_number(value, format, panel), panel, alignment::right);
		const std::string shown = read_back(digits);

		ASSERT_EQ(digits.size(), panel.digits());
		if (decimals < 0)
			ASSERT_EQ(shown, std::string(panel.digits(), '-')) << value;
		else if (format.decimals && !format.zero_pad)
			ASSERT_EQ(shown, rounded(value, decimals));
		else
			ASSERT_EQ(std::stod(shown), std::stod(rounded(value, decimals))) << value;
	}
}

TEST(number, trailing_zeros_go_unless_decimals_are_asked_for)
{
	EXPECT_EQ(formatted(100), "100");
	EXPECT_EQ(formatted(1.5), "1.5");
	EXPECT_EQ(formatted(-0.0001), "0");
	EXPECT_EQ(formatted(1.5, { 2, false, 10, "" }), "1.50");
}

TEST(number, other_bases)
{
	EXPECT_EQ(formatted(255, { {}, true, 16, "" }), "00FF");
	EXPECT_EQ(formatted(-5.2, { {}, false, 2, "" }), "-101");
	EXPECT_EQ(formatted(65536, { {}, false, 16, "" }), "----");
}

TEST(number, what_cannot_be_shown_is_dashes)
{
	for (const double value : { 9999.5, -999.5, 1e300, HUGE_VAL, -HUGE_VAL })
		EXPECT_EQ(formatted(value), "----") << value;
}

TEST(number, only_the_letter_after_a_degree_sign_is_ever_cut)
{
	EXPECT_EQ(formatted(21.46, { {}, false, 10, "°C" }), "21°C");
	EXPECT_EQ(formatted(-10, { {}, false, 10, "℉" }), "-10°");
	EXPECT_EQ(formatted(-10, { {}, false, 10, "dB" }), "----");
}

TEST(number, a_compact_one_takes_a_unit_only_if_it_does_not_fit)
{
	const led_panel dots = board_on("tm1637", "dots4");
	const led_panel no_dots = board_on("tm1637", "clock4");
	const number_format compact{ .decimals = 0, .suffix = "", .is_compact = true };

	EXPECT_EQ(format_number(9999, compact, dots), "9999");
	EXPECT_EQ(format_number(12345, compact, dots), "12.3k");
	EXPECT_EQ(format_number(12345, compact, no_dots), "12k3");
	EXPECT_EQ(format_number(10000, compact, no_dots), "10k");
	EXPECT_EQ(format_number(-1234, compact, no_dots), "-1k2");
	EXPECT_EQ(format_number(999999, compact, dots), "1M");
	EXPECT_EQ(format_number(-123456, compact, dots), "-0.1M");
	EXPECT_EQ(format_number(4.56e9, compact, dots), "4.56G");
	EXPECT_EQ(format_number(1e12, compact, dots), "----");
	EXPECT_EQ(format_number(NAN, compact, dots), "----");
	EXPECT_EQ(format_number(12345, compact, region(dots, 0, 2)), "--");
}

} // namespace tm163x
