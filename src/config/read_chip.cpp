// SPDX-License-Identifier: MIT

#include <array>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/sections.hpp"

namespace tm163x {
namespace {

/// A chip that has no row in the table of chips, because it is programmed just as another is.
struct compatible_chip {
	std::string_view name;
	std::string_view driven_as;
};

constexpr std::array compatible_chips{ compatible_chip{ "tm1668", "tm1628" } };

/// The 1637 of "tm1637", "TM-1637" or "1637". It is empty if @p name has no digit.
std::string part_number(std::string_view name)
{
	std::string number;

	for (const char c : name)
		if (c >= '0' && c <= '9')
			number += c;
	return number;
}

/// A part number that is one digit away from ours is another chip, and no typing mistake.
[[noreturn]] void refuse_part_number(const setting &value, const std::string &number)
{
	const std::string given = in_quotes(value.text());

	for (const auto &chip : all_chips())
		if (part_number(chip.name) == number)
			value.report(fmt::format("unknown chip {}; did you mean \"{}\"?", given,
						 chip.name));
	for (const auto &chip : compatible_chips)
		if (part_number(chip.name) == number)
			value.fail(fmt::format("{} works like a {}; write chip = \"{}\"", given,
					       uppercase(chip.driven_as), chip.driven_as));
	value.fail(fmt::format("{} is not supported; use one of: {}", given,
			       join(names_of(all_chips()))));
}

} // namespace

const chip_info &read_chip(const setting &value)
{
	const std::string name = lowercase(trim(value.node().value_or("")));
	const std::string number = part_number(name);

	if (!find_chip(name) && !number.empty())
		refuse_part_number(value, number);
	return all_chips()[value.choice(names_of(all_chips()))];
}

} // namespace tm163x
