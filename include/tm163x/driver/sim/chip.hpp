// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A simulated chip, which decodes its pins and checks the datasheet's rules.

#include <array>
#include <atomic>
#include <optional>

#include "tm163x/base/strings.hpp"
#include "tm163x/driver/sim/model.hpp"

namespace tm163x::sim {

/// The rules of the datasheets that a host can break.
enum class breach {
	clock_pulse,
	clock_rate,
	data_setup,
	data_hold,
	/// On three wires, DIO moved while CLK was high.
	data_while_high,
	/// CLK rose before the key bit had settled.
	key_unsettled,
	command_wait,
	strobe,
	contention,
	bad_command,
	broken_frame,
};

enum class terminal { clk, dio, stb };

/// Noise on CLK, at one of its edges to come.
struct clock_glitch {
	enum class effect {
		/// The chip sees neither that edge nor the next. The high level of a STOP is no
		/// pulse, and lasts too long to be missed.
		missed,
		/// It sees that edge, its opposite, and that edge again.
		doubled,
	};

	effect what;
	unsigned edges_before;
};

/// A chip at pin level. It learns all that it knows from edges, and counts each breach.
class chip {
public:
	chip(const model &kind, bool strobed);

	// What a person can do to a chip, or see of it. Any thread may call these.

	/// @p key is numbered row by row.
	void set_key(unsigned key, bool down);
	void set_plugged(bool plugged);
	/// A brown-out: the RAM is undefined and the display off.
	void reset();

	bytes ram() const;
	/// The last display control command, without its top bits: 8 for on, plus the level.
	std::uint8_t control() const { return static_cast<std::uint8_t>(control_); }
	std::uint32_t breaches() const { return breaches_; }

	// For the circuit and for tests. Only one thread may use these.

	void edge(terminal which, bool high, instant time) noexcept;
	bool pulls_dio() noexcept;
	void report(breach what) noexcept;
	/// The last mode command since it was powered.
	std::optional<std::uint8_t> mode() noexcept;

	std::optional<breach> last_breach;
	std::uint32_t bytes_taken = 0;
	/// Misses this many bytes, as if each had lost a clock.
	unsigned bytes_to_lose = 0;
	/// It is cleared once it has happened.
	std::optional<clock_glitch> glitch;
	std::uint32_t contentions = 0;
	/// What a key read gives in place of the keys.
	std::optional<std::uint64_t> noise;
	/// Which of the spare bits of a key read are 1.
	std::uint64_t spare_bits = 0;
	/// Lets go of an ACK at the ninth rising edge, as the TM1651's datasheet has it.
	bool short_ack = false;

private:
	struct level {
		bool high = true;
		instant since{};
	};

	struct frame {
		bool open = false;
		/// Rising clocks in this byte.
		unsigned clocks = 0;
		unsigned bytes_received = 0;
		std::uint8_t incoming_byte = 0;
		bool addressed = false;
		bool sending = false;
		unsigned bits_sent = 0;
		std::uint64_t key_word = 0;
		bool pulls_dio_low = false;
	};

	void finish_reset() noexcept;
	void require(bool holds, breach otherwise) noexcept;
	void frame_edge(bool opens) noexcept;
	void data_edge(bool high, instant time) noexcept;
	void noisy_clock_edge(bool high, instant time) noexcept;
	void clock_edge(bool high, instant time) noexcept;
	void clock_rises(instant time) noexcept;
	void clock_falls(instant time) noexcept;
	void take_byte() noexcept;
	void take_command(std::uint8_t command) noexcept;

	const model &model_;
	const bool strobed_;

	std::array<std::atomic<std::uint32_t>, 16> ram_{};
	std::atomic<std::uint32_t> control_{ 0 };
	std::atomic<std::uint32_t> keys_{ 0 };
	std::atomic<std::uint32_t> plugged_{ 1 };
	std::atomic<std::uint32_t> reset_pending_{ 0 };
	std::atomic<std::uint32_t> breaches_{ 0 };

	bool clk_pin_is_high_ = true;
	level clk_;
	level dio_;
	level stb_;
	instant rose_at_{};
	frame frame_;
	std::optional<std::uint8_t> mode_;
	bool in_read_mode_ = false;
	bool fixed_address_ = false;
	unsigned address_ = 0;
};

} // namespace tm163x::sim
