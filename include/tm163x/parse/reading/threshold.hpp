// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The last step of a reading: `above`, `below` and `hysteresis`. Unlike the others, it depends on
/// the reading before.

#include <optional>
#include <string>

namespace tm163x {

struct threshold {
	std::optional<double> above{};
	std::optional<double> below{};
	/// How far a value must go back past a limit to end what it has begun.
	double hysteresis = 0;

	bool is_set() const { return above || below; }
	/// Whether @p value is strictly within the limits. They are wider if the last value @p was.
	bool is_met_by(double value, bool was) const;
	bool operator==(const threshold &) const = default;
};

/// Such as "above 80, hysteresis 5".
std::string describe(const threshold &limits);

/// Without the noise in the last bits, so that 3 times 0.1 is not above 0.3.
double tidy(double value);

} // namespace tm163x
