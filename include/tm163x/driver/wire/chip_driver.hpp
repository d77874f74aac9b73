// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Decides which commands a chip needs, and retries those that fail.

#include "tm163x/driver/wire/calibrate.hpp"
#include "tm163x/driver/wire/transport.hpp"
#include "tm163x/driver/wire/wire_events.hpp"
#include "tm163x/model/chip/key_codes.hpp"

namespace tm163x {

struct wire_statistics {
	/// Commands sent, each with its data; key reads are counted apart.
	std::uint64_t frames = 0;
	std::uint64_t key_reads = 0;
	std::uint64_t retries = 0;
	/// Times that every retry failed and the chip went offline.
	std::uint64_t failures = 0;
	std::uint64_t rejected_key_bytes = 0;
	nanoseconds rise{};
};

/// Keeps one chip in the wanted state: sends what differs, and starts over after an error.
class chip_driver {
public:
	chip_driver(const chip_info &chip, const chip_lines &lines,
		    std::optional<nanoseconds> fixed_delay, key_set wired_keys = all_keys);

	/// Makes the next exchange send everything, since the chip cannot be read back.
	void forget_state() noexcept { state_is_known_ = false; }

	/// Brings the chip to @p wanted, and reads its keys if asked to, with retries.
	fault exchange(const chip_state &wanted, bool with_keys) noexcept;

	/// The result of the last key read; nothing if it was noise.
	std::optional<key_set> keys() const noexcept { return keys_; }
	const wire_statistics &statistics() const noexcept { return statistics_; }
	/// Each measurement and each retry, while the debug log is on.
	wire_event_queue &events() noexcept { return events_; }

private:
	fault try_exchange(const chip_state &wanted, bool with_keys) noexcept;
	fault measure_lines() noexcept;
	fault write_all(const chip_state &wanted) noexcept;
	fault write_changes(const chip_state &wanted) noexcept;
	fault write_ram(const ram_image &ram, unsigned first, unsigned end) noexcept;
	fault write_whole_ram(const ram_image &ram) noexcept;
	fault write_command(std::uint8_t command) noexcept;
	fault write(std::span<const std::uint8_t> frame) noexcept;
	fault read_keys() noexcept;
	fault read_keys_once() noexcept;

	const chip_info &chip_;
	const transport &transport_;
	const std::uint64_t unwired_bits_;
	bit_bus bus_;
	calibration_options calibration_options_;
	bool calibrated_ = false;
	bool offline_ = false;
	/// Whether it has ever answered only to a slow try.
	bool needs_slow_ = false;
	/// Whether the chip holds `sent_`.
	bool state_is_known_ = false;
	bool in_write_mode_ = false;
	chip_state sent_;
	std::optional<key_set> keys_ = 0;
	wire_statistics statistics_;
	wire_event_queue events_;
};

} // namespace tm163x
