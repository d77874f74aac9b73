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
bool key_poller::send(const key_sample &sample) noexcept
{
	if (sample.keys != last_keys_)
		samples_to_send_ = readings_to_release;
	last_keys_ = sample.keys;
	if (samples_to_send_ == 0)
		return false;
	// A sample that does not fit is not counted, so a later one is sent in its place.
	if (!samples_.push(sample))
		return false;
	samples_to_send_--;
	return true;
}

} // namespace tm163x
