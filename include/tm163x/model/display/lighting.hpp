// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The brightness and the power of one display, as callers and the schedule set them in turn.

#include "tm163x/model/display/snapshot.hpp"

namespace tm163x {

/// `up` and `down` stop at the ends, and `next` goes from the highest level round to 0.
enum class brightness_step { up, down, next };

/// In the order of brightness_step.
inline constexpr const char *brightness_step_names[] = { "up", "down", "next" };

class lighting {
public:
	/// @p configured and @p zones must outlive this.
	lighting(const presets &configured, const time_zones &zones)
		: configured_(configured), zones_(zones), brightness_(configured.brightness)
	{
	}

	/// What a caller sets holds until the next entry of the schedule. Throws bad_request.
	void set_brightness(unsigned level);
	void step_brightness(brightness_step step);
	void set_power(bool on) { power_ = on; }
	/// Ends what callers have set. The next advance() applies the schedule, if there is one.
	void follow_schedule();

	/// Applies an entry of the schedule once, when its period begins. Returns when to call
	/// again.
	instant advance(const moment &now);

	std::uint8_t brightness() const { return brightness_; }
	bool power() const { return power_; }
	/// Whether the display is off, and the schedule says that it should be.
	bool is_off_by_schedule() const { return !power_ && !scheduled_power_; }
	/// Such as "Mon 06:30 5"; empty if there is no schedule.
	std::string describe_next_entry(wall_instant now) const;
	/// The name of the schedule's period that was last applied; empty if there is none.
	const std::string &period() const { return period_; }

	/// Takes what callers had set, unless the config has since been edited to say otherwise.
	void restore(const snapshot &saved);

private:
	const presets &configured_;
	const time_zones &zones_;
	std::uint8_t brightness_;
	bool power_ = true;
	bool scheduled_power_ = true;
	std::string period_;
	/// The next advance() takes the level from the schedule, even in the same period.
	bool schedule_sets_brightness_ = false;
};

/// Throws bad_request unless the chips have such a level.
void check_brightness(unsigned level);

} // namespace tm163x
