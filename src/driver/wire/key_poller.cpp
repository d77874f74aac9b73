// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/key_poller.hpp"

#include "tm163x/driver/wire/wire_task.hpp"

namespace tm163x {

bool key_poller::take(const key_sample &sample) noexcept
{
	const bool was_sent = send(sample);

	if (sample.keys.value_or(0) != 0)
		keys_idle_at_ = sample.time + keys_idle_after;
	if (was_sent && samples_to_send_ > 0)
		next_poll_ = sample.time + settling_step_;
	else
		skip(sample.time);
	return was_sent;
}

void key_poller::skip(instant now) noexcept
{
	next_poll_ = next_tick(now, now < keys_idle_at_ ? rate_.active : rate_.idle);
}

/// False if the main thread has no need of @p sample, or no room for it.
bool key_poller::send(key_sample sample) noexcept
{
	// Too short for a finger to let go and press again.
	constexpr auto harmless_delay = 100ms;
	const nanoseconds gap = sample.time - last_watched_.value_or(sample.time);

	if (sample.keys != last_keys_)
		samples_to_send_ = readings_to_release;
	last_keys_ = sample.keys;
	sample.unseen = unseen_ + (gap > rate_.idle + harmless_delay ? gap : 0ns);

	// A hold needs fresh readings, but those must not take the room of a change.
	const bool is_down = sample.keys.value_or(0) != 0;
	const bool is_needed = samples_to_send_ > 0 || (is_down && samples_.is_empty());

	// A sample that does not fit is not counted, so a later one is sent in its place.
	if (is_needed && !samples_.push(sample))
		return false;
	last_watched_ = sample.time;
	unseen_ = is_down && !is_needed ? sample.unseen : 0ns;
	if (samples_to_send_ > 0)
		samples_to_send_--;
	return is_needed;
}

} // namespace tm163x
