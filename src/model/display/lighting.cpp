// SPDX-License-Identifier: MIT

#include "tm163x/model/display/lighting.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/model/chip/command_bytes.hpp"

namespace tm163x {

void check_brightness(unsigned level)
{
	if (level > max_brightness)
		throw bad_request(
			fmt::format("brightness must be 0 to {}, not {}", max_brightness, level));
}

void lighting::set_brightness(unsigned level)
{
	check_brightness(level);
	brightness_ = static_cast<std::uint8_t>(level);
	schedule_sets_brightness_ = false;
}

void lighting::step_brightness(brightness_step step)
{
	unsigned level = brightness_;

	if (step == brightness_step::down)
		level = level > 0 ? level - 1 : 0;
	else if (level < max_brightness)
		level++;
	else if (step == brightness_step::next)
		level = 0;
	set_brightness(level);
}

void lighting::follow_schedule()
{
	brightness_ = configured_.brightness;
	power_ = true;
	period_.clear();
}

std::string lighting::describe_next_entry(wall_instant now) const
{
	if (configured_.schedule.empty())
		return "";
	return describe(next_entry(configured_.schedule, zones_, now), zones_);
}

instant lighting::advance(const moment &now)
{
	using std::chrono::floor;
	using std::chrono::minutes;

	if (configured_.schedule.empty())
		return never;

	const schedule_period period =
		period_at(configured_.schedule, zones_.local_minute(now.wall));

	scheduled_power_ = period.setting.power;
	if (period.name != period_) {
		period_ = period.name;
		power_ = period.setting.power;
		schedule_sets_brightness_ = true;
	}
	if (schedule_sets_brightness_) {
		brightness_ = period.setting.brightness.value_or(brightness_);
		schedule_sets_brightness_ = false;
	}

	// It looks each minute, and not at the next entry's time, which daylight saving may move.
	const wall_instant next_minute = floor<minutes>(now.wall) + 1min;

	return now.steady + (next_minute - now.wall);
}

void lighting::restore(const snapshot &saved)
{
	const bool schedule_was_deleted = !saved.period.empty() && configured_.schedule.empty();

	// A schedule that has been deleted must not leave the display dark.
	if (schedule_was_deleted)
		return;
	// After an edit of `brightness`, the level is what a start with no saved state would give.
	if (saved.configured.brightness == configured_.brightness)
		set_brightness(saved.brightness);
	else
		schedule_sets_brightness_ = true;
	period_ = saved.period;
	power_ = saved.power;
}

} // namespace tm163x
