// SPDX-License-Identifier: MIT

#include "tm163x/driver/sim/chip.hpp"

namespace tm163x::sim {

chip::chip(const model &kind, bool strobed) : model_(kind), strobed_(strobed)
{
	reset();
}

void chip::set_key(unsigned key, bool down)
{
	if (down)
		keys_ |= 1U << key;
	else
		keys_ &= ~(1U << key);
}

void chip::set_plugged(bool plugged)
{
	const bool was_plugged = plugged_.exchange(plugged);

	if (was_plugged != plugged)
		reset();
}

void chip::reset()
{
	constexpr std::uint8_t undefined = 0x5a;

	reset_pending_ = 1;
	for (auto &byte : ram_)
		byte = undefined;
	control_ = 0;
}

bytes chip::ram() const
{
	return { ram_.begin(), ram_.begin() + model_.ram_size };
}

/// Finishes, on the circuit's thread, a reset that another thread began.
void chip::finish_reset() noexcept
{
	if (!reset_pending_)
		return;
	reset_pending_ = 0;
	frame_ = {};
	in_read_mode_ = false;
	fixed_address_ = false;
	mode_.reset();
}

bool chip::pulls_dio() noexcept
{
	finish_reset();
	return frame_.pulls_dio_low;
}

std::optional<std::uint8_t> chip::mode() noexcept
{
	finish_reset();
	return mode_;
}

void chip::report(breach what) noexcept
{
	last_breach = what;
	breaches_++;
	if (what == breach::contention)
		contentions++;
}

void chip::require(bool holds, breach otherwise) noexcept
{
	if (!holds)
		report(otherwise);
}

void chip::edge(terminal which, bool high, instant time) noexcept
{
	finish_reset();
	if (which == terminal::stb) {
		if (high && frame_.bytes_received)
			require(time - rose_at_ >= 1us, breach::strobe);
		if (!high)
			require(time - stb_.since >= 1us, breach::strobe);
		frame_edge(!high);
		stb_ = { high, time };
	} else if (which == terminal::dio) {
		// A STOP, whose rising clock it may have missed.
		if (clk_pin_is_high_)
			clock_edge(true, time);
		data_edge(high, time);
		dio_ = { high, time };
	} else {
		clk_pin_is_high_ = high;
		noisy_clock_edge(high, time);
	}
}

void chip::noisy_clock_edge(bool high, instant time) noexcept
{
	if (!glitch || glitch->edges_before > 0) {
		if (glitch)
			glitch->edges_before--;
		clock_edge(high, time);
		return;
	}
	if (glitch->what == clock_glitch::effect::doubled)
		for (const bool level_seen : { high, !high, high })
			clock_edge(level_seen, time);
	glitch.reset();
}

void chip::clock_edge(bool high, instant time) noexcept
{
	// After an edge that it has missed, the next brings the level that it has already.
	if (high == clk_.high)
		return;
	if (frame_.open) {
		require(time - clk_.since >= model_.min_pulse, breach::clock_pulse);
		if (high)
			clock_rises(time);
		else
			clock_falls(time);
	}
	clk_ = { high, time };
}

void chip::data_edge(bool high, instant time) noexcept
{
	if (short_ack && high && frame_.clocks == 9)
		return;
	if (frame_.open && !frame_.bits_sent)
		require(time - rose_at_ >= 100ns, breach::data_hold);
	if (clk_.high && strobed_)
		require(!frame_.open, breach::data_while_high);
	else if (clk_.high)
		frame_edge(!high);
}

void chip::frame_edge(bool opens) noexcept
{
	// A two-wire STOP takes one clock of its own.
	if (frame_.open)
		require(frame_.clocks <= (strobed_ ? 0U : 1U) && !frame_.sending,
			breach::broken_frame);
	frame_ = {};
	frame_.open = opens && plugged_;
}

void chip::clock_rises(instant time) noexcept
{
	require(time - rose_at_ >= (frame_.sending ? model_.min_read_period : model_.min_period),
		breach::clock_rate);
	rose_at_ = time;

	if (frame_.clocks < 8 && !frame_.sending) {
		require(time - dio_.since >= 100ns, breach::data_setup);
		// The low bit comes first, so each new one goes in at the top.
		frame_.incoming_byte >>= 1;
		if (dio_.high)
			frame_.incoming_byte |= 0x80;
	} else if (frame_.clocks < 8) {
		require(dio_.high != frame_.pulls_dio_low && time - dio_.since >= 100ns,
			breach::key_unsettled);
	} else if (short_ack) {
		frame_.pulls_dio_low = false;
	}
	frame_.clocks++;
	if (frame_.clocks == 8 && strobed_) {
		take_byte();
		frame_.clocks = 0;
	}
}

void chip::clock_falls(instant time) noexcept
{
	const bool ends_command = strobed_ ? frame_.bytes_received == 1 && frame_.clocks == 0
					   : frame_.bytes_received == 0 && frame_.clocks == 8;

	if (ends_command)
		require(time - rose_at_ >= (frame_.sending ? model_.read_wait : 1us),
			breach::command_wait);

	if (frame_.clocks == 8) {
		take_byte();
		// The ACK. A lost byte has closed the frame, and gets none.
		frame_.pulls_dio_low = frame_.open;
		return;
	}
	if (frame_.clocks == 9)
		frame_.clocks = 0;
	frame_.pulls_dio_low = false;
	if (frame_.sending) {
		const bool key_bit = (frame_.key_word >> frame_.bits_sent) & 1;

		frame_.pulls_dio_low = !key_bit;
		frame_.bits_sent++;
	}
}

void chip::take_byte() noexcept
{
	const bool is_command = frame_.bytes_received == 0;

	frame_.bytes_received++;
	if (frame_.sending) {
		frame_.sending = frame_.bits_sent < model_.key_bits;
	} else if (bytes_to_lose) {
		bytes_to_lose--;
		frame_ = {};
	} else if (is_command) {
		bytes_taken++;
		take_command(frame_.incoming_byte);
	} else if (frame_.addressed && address_ < model_.ram_size) {
		bytes_taken++;
		ram_[address_] = frame_.incoming_byte;
		if (!fixed_address_)
			address_++;
	} else {
		report(breach::bad_command);
	}
}

void chip::take_command(std::uint8_t command) noexcept
{
	// The top two bits say which kind of command it is.
	constexpr int data_command = 1;
	constexpr int control_command = 2;
	constexpr int address_command = 3;

	switch (command >> 6) {
	case data_command:
		// The test bit, bit 0 and the two spare bits must all be clear.
		require(!(command & 0x39), breach::bad_command);
		fixed_address_ = command & 4;
		in_read_mode_ = command & 2;
		frame_.sending = in_read_mode_;
		frame_.key_word = noise.value_or(model_.encode_keys(keys_) | spare_bits);
		break;
	case control_command:
		require(!(command & 0x30), breach::bad_command);
		control_ = command & 0x0fU;
		break;
	case address_command:
		// Nothing is promised of a write in read mode, so here it is lost.
		address_ = command & 0x3fU;
		frame_.addressed = !in_read_mode_;
		require(!in_read_mode_ && address_ < model_.ram_size, breach::bad_command);
		break;
	default:
		// A mode command.
		require(command < 4 && ((model_.modes >> command) & 1), breach::bad_command);
		// The worst that a datasheet allows: even the same mode again switches it off.
		if (model_.modes) {
			mode_ = command;
			control_ &= ~8U;
		}
	}
}

} // namespace tm163x::sim
