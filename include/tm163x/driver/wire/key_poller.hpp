// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Says when keys are to be read next, and hands the main thread the readings that it needs.

#include "tm163x/driver/wire/lock_free.hpp"
#include "tm163x/driver/wire/wire_options.hpp"
#include "tm163x/model/keypad/sample.hpp"

namespace tm163x {

class key_poller {
public:
	/// @param settling_step the time between the readings that follow a change
	key_poller(poll_rate rate, milliseconds settling_step)
		: rate_(rate), settling_step_(settling_step)
	{
	}

	// The main thread's side.

	/// Readings arrive at the start and around a change, until there are enough to debounce
	/// them, and while a key is down.
	std::optional<key_sample> next_sample() noexcept { return samples_.pop(); }

	// The wire thread's side.

	instant due() const noexcept { return next_poll_; }
	/// True if the main thread has been given @p sample.
	bool take(const key_sample &sample) noexcept;
	/// For a reading that is to be ignored.
	void skip(instant now) noexcept;

private:
	bool send(key_sample sample) noexcept;

	const poll_rate rate_;
	const milliseconds settling_step_;
	ring_buffer<key_sample, 64> samples_;
	instant next_poll_{};
	instant keys_idle_at_{};
	/// The last reading that the main thread has been given, or had no need of.
	std::optional<instant> last_watched_;
	nanoseconds unseen_{};
	std::optional<key_set> last_keys_ = 0;
	/// How many more readings the main thread needs. The first ones tell it which keys are up.
	unsigned samples_to_send_ = readings_to_release;
};

} // namespace tm163x
