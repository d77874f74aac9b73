// SPDX-License-Identifier: MIT

#include <cmath>

#include "config/readers.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

milliseconds read_time_with_unit(const setting &value)
{
	const std::string right_form =
		R"(a number of milliseconds, or a time in quotes such as "500ms", "5s" or "1m30s")";

	if (!value.node().is_string())
		value.fail("must be " + right_form);
	try {
		return parse_duration(value.text(), 1ms);
	} catch (const bad_value &) {
		value.fail(fmt::format("must be {}, not {}", right_form, in_quotes(value.text())));
	}
}

} // namespace

milliseconds read_duration(const setting &value, milliseconds least, milliseconds most)
{
	const double bare_number = value.number().value_or(0);

	if (bare_number > 0 && bare_number != std::floor(bare_number))
		value.fail(fmt::format(
			"must be a whole number of milliseconds; for seconds, write \"{}s\"",
			bare_number));
	// A bare number is read as for any other key, in quotes or not.
	if (value.number())
		return milliseconds(value.integer(static_cast<unsigned>(least.count()),
						  static_cast<unsigned>(most.count())));

	const milliseconds time = read_time_with_unit(value);

	if (time < least || time > most)
		value.fail(fmt::format("must be {} to {}, not {}", describe(least), describe(most),
				       in_quotes(value.text())));
	return time;
}

milliseconds read_duration(const section &table, std::string_view key, milliseconds least,
			   milliseconds most, milliseconds fallback)
{
	const setting *value = table.find(key);

	return value ? read_duration(*value, least, most) : fallback;
}

} // namespace tm163x
