// SPDX-License-Identifier: MIT

#include "tm163x/parse/reading/threshold.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

double tidy(double value)
{
	return to_number<double>(fmt::format("{:.12g}", value)).value_or(value);
}

bool threshold::is_met_by(double value, bool was) const
{
	const double slack = was ? hysteresis : 0;
	const bool is_above = !above || tidy(value) > tidy(*above - slack);
	const bool is_below = !below || tidy(value) < tidy(*below + slack);

	return is_above && is_below;
}

std::string describe(const threshold &limits)
{
	std::vector<std::string> parts;

	if (limits.above)
		parts.push_back(fmt::format("above {}", *limits.above));
	if (limits.below)
		parts.push_back(fmt::format("below {}", *limits.below));
	if (limits.hysteresis != 0)
		parts.push_back(fmt::format("hysteresis {}", limits.hysteresis));
	return join(parts);
}

} // namespace tm163x
