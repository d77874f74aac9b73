// SPDX-License-Identifier: MIT

#include "tm163x/wire/chip_driver.hpp"

namespace tm163x {
namespace {

constexpr int max_attempts = 4;

} // namespace

chip_driver::chip_driver(const chip_info &chip, const chip_lines &lines,
			 std::optional<nanoseconds> fixed_delay)
	: chip_(chip), transport_(transport_for(chip)),
	  bus_(lines, chip.clock_pulse), options_{ fixed_delay }
{
}

fault chip_driver::exchange(const chip_state &wanted, bool with_keys) noexcept
{
	const int attempts = offline_ ? 1 : max_attempts;
	fault found = fault::none;

	for (int i = 1; i <= attempts; i++) {
		// The last try is a slow one, and if that is what it took, the chip stays slow.
		options_.cautious |= i == attempts;
		options_.brief = offline_ || found == fault::dio_low;
		statistics_.retries += i > 1;

		found = attempt(wanted, with_keys);
		if (found == fault::none) {
			// What has come back may be another module, so it starts afresh.
			if (offline_)
				offline_ = options_.cautious = calibrated_ = false;
			return found;
		}
		calibrated_ = known_ = false;
		sent_.mode.reset();
	}
	statistics_.failures += !offline_;
	offline_ = true;
	return found;
}

fault chip_driver::attempt(const chip_state &wanted, bool with_keys) noexcept
{
	if (!calibrated_) {
		const calibration result = calibrate(bus_, options_);

		if (result.found != fault::none)
			return result.found;
		statistics_.rise = result.dio_rise;
		calibrated_ = true;
	}

	// A chip may have lost its RAM unnoticed, so it is switched on only after a whole write.
	known_ &= wanted.control == sent_.control || !command::switches_on(wanted.control);
	known_ &= wanted.mode == sent_.mode;

	// Without an ACK, only a key read shows that anyone is listening. One comes before the chip
	// is switched on, and one after any change that a caller may be waiting for.
	const bool blind = !transport_.acknowledges;
	const bool reads_first = blind && !known_;
	const bool reads_last = (blind && wanted != sent_) || (with_keys && !reads_first);
	fault found = reads_first ? read_keys() : fault::none;

	if (found == fault::none)
		found = known_ ? write_changes(wanted) : write_all(wanted);
	if (found == fault::none && reads_last)
		found = read_keys();
	if (found == fault::none) {
		sent_ = wanted;
		known_ = true;
	}
	return found;
}

fault chip_driver::write_all(const chip_state &wanted) noexcept
{
	const auto write_whole_ram = [&] {
		write_mode_ = false;
		return write_ram(wanted.ram, 0, chip_.ram_size());
	};
	// The mode command switches the display off. A new one comes first, as the datasheets draw
	// it. A refresh must repeat it, since a brown-out resets it, but then does so right before
	// the command that switches on again.
	const bool new_mode = wanted.mode && wanted.mode != sent_.mode;
	fault found = new_mode ? write({ &*wanted.mode, 1 }) : fault::none;

	if (found == fault::none)
		found = write_whole_ram();
	if (found == fault::none && wanted.mode && !new_mode)
		found = write({ &*wanted.mode, 1 });
	// This follows the RAM, so that the undefined RAM of a fresh chip is never lit.
	if (found == fault::none)
		found = write({ &wanted.control, 1 });
	// Without an ACK, a chip that lost its power during that write cannot be told from one that
	// took it all, and has just been switched on.
	if (found == fault::none && !transport_.acknowledges &&
	    command::switches_on(wanted.control))
		found = write_whole_ram();
	return found;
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
		if (const fault found = write_ram(wanted.ram, first, end); found != fault::none)
			return found;
		first = end;
	}
	return wanted.control == sent_.control ? fault::none : write({ &wanted.control, 1 });
}

fault chip_driver::write_ram(const ram_image &ram, unsigned first, unsigned end) noexcept
{
	std::array<std::uint8_t, 1 + max_ram> frame{ command::address(first) };

	if (!write_mode_)
		if (const fault found = write({ &command::write_mode, 1 }); found != fault::none)
			return found;
	write_mode_ = true;

	std::copy(ram.begin() + first, ram.begin() + end, frame.begin() + 1);
	return write(std::span(frame).first(1 + end - first));
}

fault chip_driver::write(std::span<const std::uint8_t> frame) noexcept
{
	statistics_.frames++;
	return transport_.write(bus_, chip_, frame);
}

fault chip_driver::read_keys() noexcept
{
	const std::optional<key_set> before = keys_;
	fault found = read_keys_once();

	// A chip that loses its power in mid-read leaves ones behind, which would pass for keys.
	if (const auto first = keys_; found == fault::none && !transport_.acknowledges &&
				      first.value_or(0) & ~before.value_or(0)) {
		found = read_keys_once();
		if (found != fault::none || keys_ != first)
			keys_.reset();
	}
	if (found == fault::none && !keys_) {
		statistics_.rejected_key_bytes += chip_.keys.size;
		// Measure again once for each run of noise, in case the timing is to blame.
		calibrated_ &= !before;
	}
	return found;
}

fault chip_driver::read_keys_once() noexcept
{
	std::array<std::uint8_t, max_key_bytes> buffer{};
	const auto data = std::span(buffer).first(chip_.keys.size);
	const fault found = transport_.read_keys(bus_, chip_, data);

	write_mode_ = false;
	statistics_.key_reads++;
	if (found == fault::none)
		keys_ = decode_keys(chip_.keys, data);
	return found;
}

} // namespace tm163x
