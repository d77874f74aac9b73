// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Schedules one chip's updates, refreshes and key polls on the wire thread.

#include "tm163x/keypad/sample.hpp"
#include "tm163x/wire/chip_driver.hpp"
#include "tm163x/wire/lock_free.hpp"
#include "tm163x/wire/wire_options.hpp"

namespace tm163x {

struct wire_report {
	/// The newest state that the chip has taken; 0 before the first.
	std::uint64_t generation = 0;
	fault error = fault::none;

	bool operator==(const wire_report &) const = default;
};

/**
 * The wire thread's work for one chip: when it is due, and what passes between the two threads.
 * Its chip_driver decides which bytes to send; a chip_connection owns it from the main thread.
 */
class chip_task {
public:
	chip_task(const chip_info &chip, const chip_lines &lines, const wire_options &options);

	// The main thread's side.

	/// Replaces any state not yet sent. @p generation counts up from 1.
	void want(const chip_state &state, std::uint64_t generation) noexcept;
	wire_report report() noexcept { return reports_.newest(); }
	wire_statistics statistics() noexcept { return statistics_.newest(); }
	/// Readings arrive only around a change, until there are enough to debounce it.
	std::optional<key_sample> next_sample() noexcept { return samples_.pop(); }
	/// What there is for the debug log.
	std::optional<wire_event> next_event() noexcept { return driver_.events().next(); }
	/// Asks the wire thread to send any state that is still unsent, and then drop this task.
	void ask_to_leave() noexcept { leaving_ = 1; }

	// The wire thread's side.

	bool is_leaving() const noexcept { return leaving_ != 0; }
	bool has_unsent_state() noexcept;
	/// When serve() next has work, unless a new state comes first.
	instant due() noexcept;
	/// Does what is due at @p now. True if there is news for the main thread.
	bool serve(instant now) noexcept;

private:
	struct numbered_state {
		chip_state state;
		std::uint64_t generation = 0;
	};

	bool pass_on_keys(instant now) noexcept;
	bool send_sample(const key_sample &sample) noexcept;
	void schedule_poll(instant now, bool sent_sample) noexcept;

	const wire_options options_;
	const milliseconds scan_cycle_;
	latest_value<numbered_state> wanted_states_;
	latest_value<wire_report> reports_;
	latest_value<wire_statistics> statistics_;
	ring_buffer<key_sample, 64> samples_;
	atomic_word leaving_{ 0 };

	chip_driver driver_;
	wire_report report_;
	instant next_refresh_{};
	instant next_poll_;
	instant keys_idle_at_{};
	std::optional<key_set> last_keys_ = 0;
	/// How many more readings the main thread needs to debounce the last change.
	unsigned samples_to_send_ = 0;
	unsigned noisy_reads_ = 0;
};

} // namespace tm163x
