// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Simulated lines with slow edges, which join a host to simulated chips.

#include <array>
#include <functional>
#include <map>
#include <memory>

#include "tm163x/driver/sim/chip.hpp"
#include "tm163x/driver/wire/lines.hpp"

namespace tm163x::sim {

/// What decides the edges of one line. Voltages are shares of the chip's supply.
struct wiring {
	/// Stands for the capacitor: how long a 10k pull-up would take to bring the line to 70%.
	/// The host drives a line 60 times as fast as that, and a chip 24 times.
	nanoseconds rise;
	/// All the pull-ups together.
	double pull_up_ohms = 10'000;
	/// A chip sees a rise here, and a fall as far from the supply.
	double chip_threshold = 0.7;
	double host_threshold = 0.45;
	/// Through a level shifter, the host can drive the line only this high, and the pull-ups do
	/// the rest. The host then reads its own side.
	std::optional<double> drive_limit{};

	/// The same module on 5 V, behind a BSS138. To 70%, a driven rise takes 23/52 of a released
	/// one, and the host reads that as high after a fifth.
	wiring behind_shifter() const
	{
		return { rise, pull_up_ohms, chip_threshold, 0.214, 0.489 };
	}
};

/// Numbered lines with chips on them, in a time of their own that only line calls and waits move.
/// Each line is a capacitor with a pull-up.
class circuit final : public line_clock {
public:
	/// @param rise how long a released line takes to reach the chip's threshold
	explicit circuit(nanoseconds rise) : rise_(rise) {}

	chip &add_chip(std::string_view name, unsigned clk, unsigned dio,
		       std::optional<unsigned> stb = std::nullopt);
	/// A host output on line @p number. It must not outlive the circuit.
	std::unique_ptr<line> connect(unsigned number, drive mode);

	void set_wiring(unsigned number, const wiring &parts);
	/// Shorts a line to the supply or to ground, or with no level fixes it.
	void set_short(unsigned number, std::optional<bool> level);

	instant now() noexcept override { return now_ - now_.time_since_epoch() % clock_tick; }
	nanoseconds tick() const noexcept override { return clock_tick - 1ns; }
	void wait_until(instant time) noexcept override;

	/// What a line call costs; it takes effect halfway through. This is a Pi 4's.
	nanoseconds call_cost = 1200ns;
	/// What it costs on top, after it has taken effect, to let go of an open-drain line.
	nanoseconds release_cost{};
	/// How much later a write reaches its line. Writes keep their order, and a read waits for
	/// them.
	nanoseconds write_delay{};
	/// The clock moves in steps of this.
	nanoseconds clock_tick = 1ns;
	/// Long waits take real time too, as they would with a real chip.
	bool paced = false;
	/// Runs before and after each line call takes effect, for faults in mid-frame.
	std::function<void()> interference;
	/// Runs for each edge, as the chips see it.
	std::function<void(unsigned number, bool high, instant time)> on_edge;

private:
	class output;

	/// One line, with all that is connected to it.
	struct net {
		wiring parts;
		std::optional<bool> shorted{};
		int driven_low = 0;
		int driven_high = 0;
		/// The voltage was `start_voltage` at `since`, and is heading for `rising ? 1 : 0`.
		double start_voltage = 1;
		instant since{};
		bool rising = true;
		/// The time constant of that curve, and whether the host is driving it through a
		/// shifter.
		double tau_ns = 1;
		bool is_lifted = false;
		/// The level that chips see, and when that next changes.
		bool high = true;
		instant switches_at = never;

		double voltage(instant time) const;
		bool host_reads_high(instant time) const;
	};

	struct placed_chip {
		std::unique_ptr<chip> device;
		net *clk;
		net *dio;
		net *stb;
	};

	struct posted_write {
		output *to;
		bool high;
		instant due;
	};

	net &net_at(unsigned number);
	void spend_half_call() noexcept;
	void post(output &to, bool high) noexcept;
	void flush() noexcept;
	void run_until(instant time) noexcept;
	void run_edges_until(instant time) noexcept;
	void steer_all() noexcept;
	void steer(net &wire) noexcept;

	nanoseconds rise_;
	instant now_{ 1s };
	std::map<unsigned, net> nets_;
	std::vector<placed_chip> chips_;
	/// A queue, oldest first. When it is full a write waits, as on a real bus.
	std::array<posted_write, 16> posted_{};
	std::size_t posted_count_ = 0;
};

} // namespace tm163x::sim
