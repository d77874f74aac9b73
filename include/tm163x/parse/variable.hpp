// SPDX-License-Identifier: MIT
/// @file
/// A variable: what the config says of it, how its value is written, and the words that change it.
#pragma once

#include <map>
#include <span>
#include <string>

#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

enum class variable_type { number, on_off, time_of_day };

inline constexpr std::int64_t largest_variable = 999'999'999;

/// Every value is a whole number: a switch is 0 or 1, and a time counts minutes from midnight.
struct variable_spec {
	std::string name;
	variable_type type = variable_type::number;
	std::int64_t initial = 0;
	std::int64_t min = 0;
	std::int64_t max = largest_variable;
	/// A step past one end goes on from the other.
	bool wraps = false;

	/// Such as "7", "on" or "06:30".
	std::string format(std::int64_t value) const;
	/// Throws bad_value, also for a value that is out of range.
	std::int64_t parse(std::string_view text) const;
	/// What @p change, such as "up 5" or "toggle", makes of @p value. Throws bad_value.
	std::int64_t changed(std::int64_t value, std::string_view change) const;

	bool operator==(const variable_spec &) const = default;
};

/// Each as it is printed, by its name.
using variable_values = std::map<std::string, std::string>;

/// The variable whose type and initial value are those of @p text. Throws bad_value.
variable_spec variable_with_value(std::string name, std::string_view text);

/// In any letter case. Throws a bad_value that suggests another.
const variable_spec &find_variable(std::span<const variable_spec> all, std::string_view name);

/// Such as "a switch".
const char *describe(variable_type type);

} // namespace tm163x
