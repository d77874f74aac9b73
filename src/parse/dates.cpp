// SPDX-License-Identifier: MIT

#include <algorithm>
#include <ctime>

#include "tm163x/parse/days_and_times.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

/// A timer can run for 136 years at most.
constexpr std::chrono::year last_year{ 2099 };

/// If @p text starts as @p format of strptime() says, this reads that into @p fields and takes it
/// off.
bool take_fields(std::string &text, const char *format, std::tm &fields)
{
	std::tm read = fields;
	const char *rest = strptime(text.c_str(), format, &read);

	if (!rest)
		return false;
	text = trim(rest);
	fields = read;
	return true;
}

std::chrono::year_month_day date_in(const std::tm &fields)
{
	return std::chrono::year(fields.tm_year + 1900) / (fields.tm_mon + 1) / fields.tm_mday;
}

} // namespace

std::optional<date_and_time> parse_iso_date(std::string_view text)
{
	constexpr const char *digits = "0123456789";
	std::string rest = uppercase(plain_text(text));
	std::tm fields{};

	if (rest.find_first_not_of(digits) != 4 || rest[4] != '-')
		return std::nullopt;

	const bool has_date = take_fields(rest, "%Y-%m-%d", fields);

	if (!take_fields(rest, "T%H:%M", fields))
		take_fields(rest, "%H:%M", fields);
	if (take_fields(rest, ":%S", fields) && (rest.starts_with('.') || rest.starts_with(',')))
		rest.erase(0, rest.find_first_not_of(digits, 1));

	const bool has_offset = take_fields(rest, "%z", fields) || take_fields(rest, "UTC", fields);

	if (!has_date || !rest.empty() || !date_in(fields).ok())
		throw bad_value(text, R"(a date; write the year, the month and the day, as in )"
				      R"("2027-01-31" or "2027-01-31 18:30")");
	if (date_in(fields).year() > last_year)
		throw bad_value(text, "a date before 2100");

	const std::chrono::sys_days day =
		std::max(std::chrono::sys_days(date_in(fields)), date_and_time::long_ago);
	const auto time_of_day = fields.tm_hour * 1h + fields.tm_min * 1min + fields.tm_sec * 1s;

	return date_and_time{ has_offset ? date_and_time::meaning::utc
					 : date_and_time::meaning::local,
			      day.time_since_epoch() + time_of_day - fields.tm_gmtoff * 1s };
}

date_and_time parse_date(std::string_view text)
{
	std::string rest = plain_text(text);
	std::tm fields{};

	if (const auto date = parse_iso_date(text))
		return *date;
	fields.tm_year = 72;

	const bool has_day =
		take_fields(rest, "%b %d", fields) || take_fields(rest, "%d %b", fields);
	const auto time_of_day = rest.empty() ? 0min : to_time_of_day(rest);

	if (!has_day || !time_of_day || !date_in(fields).ok())
		throw bad_value(
			text,
			R"(a date; write one such as "2027-01-31", or for each year "Dec 25", )"
			R"(and perhaps a time such as 18:30 after it)");
	return { date_and_time::meaning::yearly,
		 std::chrono::sys_days(date_in(fields)).time_since_epoch() + *time_of_day };
}

} // namespace tm163x
