// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Schedules one chip's updates, refreshes and key polls on the wire thread.

#include "tm163x/driver/wire/chip_driver.hpp"
#include "tm163x/driver/wire/key_poller.hpp"
#include "tm163x/driver/wire/lock_free.hpp"
#include "tm163x/driver/wire/wire_options.hpp"
#include "tm163x/driver/wire/wire_task.hpp"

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
class chip_task final : public wire_task {
public:
	chip_task(const chip_info &chip, const chip_lines &lines, const wire_options &options);

	// The main thread's side.

	/// Replaces any state not yet sent. @p generation counts up from 1.
	void want(const chip_state &state, std::uint64_t generation) noexcept;
	wire_report report() noexcept { return reports_.newest(); }
	wire_statistics statistics() noexcept { return statistics_.newest(); }
	std::optional<key_sample> next_sample() noexcept { return poller_.next_sample(); }
	/// What there is for the debug log.
	std::optional<wire_event> next_event() noexcept { return driver_.events().next(); }

	// The wire thread's side.

	bool has_unsent_state() noexcept override;
	instant due() noexcept override;
	bool serve(instant now) noexcept override;

private:
	struct numbered_state {
		chip_state state;
		std::uint64_t generation = 0;
	};

	bool pass_on_keys(instant now) noexcept;
	instant next_poll() const noexcept { return options_.poll ? poller_.due() : never; }

	const wire_options options_;
	latest_value<numbered_state> wanted_states_;
	latest_value<wire_report> reports_;
	latest_value<wire_statistics> statistics_;
	key_poller poller_;

	chip_driver driver_;
	wire_report report_;
	instant next_refresh_{};
	unsigned noisy_reads_ = 0;
};

} // namespace tm163x
