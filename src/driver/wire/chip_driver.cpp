// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/chip_driver.hpp"

namespace tm163x {
namespace {

constexpr int max_attempts = 4;

} // namespace

chip_driver::chip_driver(const chip_info &chip, const chip_lines &lines,
			 std::optional<nanoseconds> fixed_delay, key_set wired_keys)
	: chip_(chip), transport_(transport_for(chip)),
	  unwired_bits_(unwired_bits_of(chip.keys, wired_keys)),
	  bus_(lines, chip.clock_pulse), calibration_options_{ fixed_delay }
{
}

fault chip_driver::exchange(const chip_state &wanted, bool with_keys) noexcept
{
	const int attempts = offline_ ? 1 : max_attempts;
	fault error = fault::none;

	bus_.hurries = wanted != sent_;
	for (int attempt = 1; attempt <= attempts; attempt++) {
		// A chip without an ACK gets no second quick try after a silence. A wire that only
		// nearly works could pass it, with wrong digits.
		calibration_options_.slow =
			needs_slow_ || attempt == attempts || error == fault::no_answer;
		calibration_options_.give_up_quickly = offline_ || error == fault::dio_low;
		if (attempt > 1) {
			statistics_.retries++;
			events_.record({ .what = wire_event::kind::retry,
					 .error = error,
					 .attempt = attempt,
					 .max_attempts = attempts });
		}

		error = try_exchange(wanted, with_keys);
		if (error == fault::none) {
			// What has come back may be another module, so it is measured afresh.
			if (offline_)
				calibrated_ = false;
			else
				needs_slow_ = calibration_options_.slow;
			offline_ = false;
			return fault::none;
		}
		calibrated_ = false;
		state_is_known_ = false;
		sent_.mode.reset();
	}
	if (!offline_)
		statistics_.failures++;
	offline_ = true;
	return error;
}

fault chip_driver::try_exchange(const chip_state &wanted, bool with_keys) noexcept
{
	if (!calibrated_) {
		const fault error = measure_lines();

		if (error != fault::none)
			return error;
	}

	// A chip may have lost its RAM unnoticed, so it is switched on only after a whole write.
	if (wanted.control != sent_.control && command::switches_on(wanted.control))
		state_is_known_ = false;
	if (wanted.mode != sent_.mode)
		state_is_known_ = false;

	// Without an ACK, only a key read shows that anyone is listening. One comes before the chip
	// is switched on, and one after any change that a caller may be waiting for.
	const bool has_no_ack = !transport_.acknowledges;
	const bool reads_first = has_no_ack && !state_is_known_;
	const bool reads_last = (has_no_ack && wanted != sent_) || (with_keys && !reads_first);
	fault error = fault::none;

	if (reads_first)
		error = read_keys();
	if (error == fault::none)
		error = state_is_known_ ? write_changes(wanted) : write_all(wanted);
	if (error == fault::none && reads_last)
		error = read_keys();
	if (error == fault::none) {
		sent_ = wanted;
		state_is_known_ = true;
	}
	return error;
}

fault chip_driver::measure_lines() noexcept
{
	const calibration result = calibrate(bus_, calibration_options_);

	events_.record({ .what = wire_event::kind::measurement,
			 .error = result.error,
			 .measured_rise = result.dio_rise,
			 .clk = { bus_.clk.rise, bus_.clk.fall },
			 .dio = { bus_.dio.rise, bus_.dio.fall },
			 .stb = { bus_.stb.rise, bus_.stb.fall } });
	if (result.error == fault::none) {
		statistics_.rise = result.dio_rise;
		calibrated_ = true;
	}
	return result.error;
}

fault chip_driver::write_all(const chip_state &wanted) noexcept
{
	// The mode command switches the display off. A new one comes first, as the datasheets draw
	// it. A refresh must repeat it, since a brown-out resets it, but then does so right before
	// the command that switches on again.
	const bool new_mode = wanted.mode && wanted.mode != sent_.mode;
	fault error = fault::none;

	if (new_mode)
		error = write_command(*wanted.mode);
	if (error == fault::none)
		error = write_whole_ram(wanted.ram);
	if (error == fault::none && wanted.mode && !new_mode)
		error = write_command(*wanted.mode);
	// This follows the RAM, so that the undefined RAM of a fresh chip is never lit.
	if (error == fault::none)
		error = write_command(wanted.control);
	// Without an ACK, a chip that lost its power during that write cannot be told from one that
	// took it all. It has just been switched on, so its RAM is written once more.
	if (error == fault::none && !transport_.acknowledges &&
	    command::switches_on(wanted.control))
		error = write_whole_ram(wanted.ram);
	return error;
}

fault chip_driver::write_changes(const chip_state &wanted) noexcept
{
	const unsigned size = chip_.ram_size();
	const auto differs = [&](unsigned at) {
		return at < size && wanted.ram[at] != sent_.ram[at];
	};

	for (unsigned first = 0; first < size; first++) {
		if (!differs(first))
			continue;

		// One unchanged byte costs less than the new frame that would skip it.
		unsigned end = first + 1;

		while (differs(end) || differs(end + 1))
			end++;

		const fault error = write_ram(wanted.ram, first, end);

		if (error != fault::none)
			return error;
		first = end;
	}
	if (wanted.control != sent_.control)
		return write_command(wanted.control);
	return fault::none;
}

fault chip_driver::write_ram(const ram_image &ram, unsigned first, unsigned end) noexcept
{
	std::array<std::uint8_t, 1 + max_ram> frame{ command::address(first) };

	if (!in_write_mode_) {
		const fault error = write_command(command::write_mode);

		if (error != fault::none)
			return error;
		in_write_mode_ = true;
	}

	std::copy(ram.begin() + first, ram.begin() + end, frame.begin() + 1);
	return write(std::span(frame).first(1 + end - first));
}

/// Repeats the command for write mode too, since nothing in the chip is being trusted.
fault chip_driver::write_whole_ram(const ram_image &ram) noexcept
{
	in_write_mode_ = false;
	return write_ram(ram, 0, chip_.ram_size());
}

fault chip_driver::write_command(std::uint8_t command) noexcept
{
	return write({ &command, 1 });
}

fault chip_driver::write(std::span<const std::uint8_t> frame) noexcept
{
	statistics_.frames++;
	return transport_.write(bus_, chip_, frame);
}

fault chip_driver::read_keys() noexcept
{
	const std::optional<key_set> previous_keys = keys_;
	fault error = read_keys_once();

	if (error != fault::none)
		return error;

	const key_set newly_down = keys_.value_or(0) & ~previous_keys.value_or(0);

	// A chip that loses its power in mid-read leaves ones behind, which would pass for keys. So
	// without an ACK, a new key counts only if a second read agrees.
	if (newly_down != 0 && !transport_.acknowledges) {
		const std::optional<key_set> first_reading = keys_;

		error = read_keys_once();
		if (error != fault::none || keys_ != first_reading)
			keys_.reset();
	}
	if (error == fault::none && !keys_) {
		const bool last_read_was_good = previous_keys.has_value();

		statistics_.rejected_key_bytes += chip_.keys.size;
		// Measure again once for each run of noise, in case the timing is to blame.
		if (last_read_was_good)
			calibrated_ = false;
	}
	return error;
}

fault chip_driver::read_keys_once() noexcept
{
	std::array<std::uint8_t, max_key_bytes> buffer{};
	const auto data = std::span(buffer).first(chip_.keys.size);
	const fault error = transport_.read_keys(bus_, chip_, unwired_bits_, data);

	in_write_mode_ = false;
	statistics_.key_reads++;
	if (error == fault::none)
		keys_ = decode_keys(chip_.keys, data);
	return error;
}

} // namespace tm163x
