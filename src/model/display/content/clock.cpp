// SPDX-License-Identifier: MIT

// The time of day.

#include <cmath>

#include "model/display/time_text.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content/painter.hpp"

namespace tm163x {
namespace {

/// The option `timezone` as the system spells it, or "" for the system's own. Throws bad_option.
std::string chosen_zone(const show_options &options, const time_zones &zones)
{
	const std::string name(trim(options.text("timezone")));

	if (name.empty())
		return "";
	if (const auto zone = zones.find(name))
		return *zone;
	throw bad_option({ "timezone", fmt::format("names no known zone: {}; `timedatectl "
						   "list-timezones` lists them",
						   in_quotes(name)) });
}

void check_clock_options(const show_request &request, const time_zones &zones)
{
	chosen_zone(show_options(request), zones);
	refuse_repeat(request);
}

std::optional<wall_instant> fixed_time_of(const show_request &request)
{
	if (request.value > 0 && request.value <= INT32_MAX)
		return wall_instant(std::chrono::seconds(std::llround(request.value)));
	return std::nullopt;
}

class clock_painter final : public painter {
public:
	explicit clock_painter(const painter_input &input)
		: zones_(input.zones), format_{ visible_text(input.options.text("format")),
						chosen_zone(input.options, input.zones) },
		  area_(input.area), side_(input.options.side()),
		  side_was_given_(input.options.has("align")),
		  fixed_time_(fixed_time_of(input.request))
	{
		// Without its zone, which would change the environment. Every program that reads a
		// config makes this check, and the bridge has a thread that reads the environment.
		if (!read_clock({}, { format_.pattern, "" }, zones_, area_))
			throw bad_option({ "format", "must give 1 to 255 bytes of text" });
	}

	picture draw(const paint_time &time) const override
	{
		const wall_instant wall = time.now.wall;
		const clock_reading reading = read(fixed_time_.value_or(wall));
		region area = area_;

		// Many countries write the time as 12.34.
		area.dot_as_colon = true;
		area.point_divides_time = true;

		picture shown = draw_text(reading.text, area, side_);

		// The colon must not jump to another digit at 10:00.
		if (reading.missing_digits > 0 && !side_was_given_) {
			const std::string padded =
				std::string(reading.missing_digits, ' ') + reading.text;

			if (fits(padded, area))
				shown.digits = lay_out(padded, area);
		}
		shown.changes_at = fixed_time_ ? never : time.now.steady + reading.lasts;
		shown.colon_phase = wall - std::chrono::floor<std::chrono::seconds>(wall);
		return shown;
	}

	std::string_view subject() const override { return format_.pattern; }

private:
	clock_reading read(wall_instant time) const
	{
		// The C library would pass UTC off as a zone whose file has gone.
		if (!format_.zone.empty() && !zones_.exists(format_.zone))
			return { std::string(area_.width, '-'), 1s };
		return read_clock(time, format_, zones_, area_).value_or(clock_reading{ "", 1s });
	}

	const time_zones &zones_;
	const clock_format format_;
	const region area_;
	const alignment side_;
	const bool side_was_given_;
	const std::optional<wall_instant> fixed_time_;
};

std::unique_ptr<painter> make_clock_painter(const painter_input &input)
{
	return std::make_unique<clock_painter>(input);
}

} // namespace

const content_kind kinds::clock{
	.name = "clock",
	.method = "ShowClock",
	.arguments = method_arguments::none,
	.make_painter = make_clock_painter,
	.check_options = check_clock_options,
	.in_pages = true,
	.text_changes = true,
};

} // namespace tm163x
