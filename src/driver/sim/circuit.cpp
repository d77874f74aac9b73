// SPDX-License-Identifier: MIT

#include "tm163x/driver/sim/circuit.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

namespace tm163x::sim {
namespace {

// How many times as fast as a 10k pull-up each of these moves a line.
constexpr double host_strength = 60;
constexpr double chip_strength = 24;
constexpr double short_strength = 1000;
constexpr int calls_to_reconfigure = 3;

double in_ns(nanoseconds time)
{
	return static_cast<double>(time.count());
}

} // namespace

class circuit::output final : public line {
public:
	output(circuit &owner, net &wire, drive mode) : owner_(owner), wire_(wire), mode_(mode)
	{
		count_as_driver(+1);
	}

	~output() override
	{
		owner_.flush();
		count_as_driver(-1);
	}

	void apply(bool high) noexcept
	{
		count_as_driver(-1);
		high_ = high;
		count_as_driver(+1);
	}

	bool set(bool high) noexcept override
	{
		owner_.spend_half_call();
		owner_.post(*this, high);
		owner_.spend_half_call();
		if (high && mode_ == drive::open_drain)
			owner_.run_until(owner_.now_ + owner_.release_cost);
		return true;
	}

	bool set_drive(drive mode) noexcept override
	{
		for (int call = 0; call < calls_to_reconfigure; call++)
			owner_.spend_half_call();
		owner_.flush();
		count_as_driver(-1);
		mode_ = mode;
		count_as_driver(+1);
		for (int call = 0; call < calls_to_reconfigure; call++)
			owner_.spend_half_call();
		return true;
	}

	std::optional<bool> get() noexcept override
	{
		owner_.spend_half_call();
		owner_.flush();

		const bool high = wire_.host_reads_high(owner_.now_);

		owner_.spend_half_call();
		return high;
	}

private:
	/// Adds this output to the drivers of its line, or with -1 takes it away.
	void count_as_driver(int step) noexcept
	{
		if (!high_)
			wire_.driven_low += step;
		else if (mode_ == drive::push_pull)
			wire_.driven_high += step;
	}

	circuit &owner_;
	net &wire_;
	drive mode_;
	bool high_ = true;
};

double circuit::net::voltage(instant time) const
{
	const double target = rising ? 1 : 0;

	return target + (start_voltage - target) * std::exp(-in_ns(time - since) / tau_ns);
}

bool circuit::net::host_reads_high(instant time) const
{
	if (parts.drive_limit && !shorted && (driven_low || driven_high))
		return !driven_low;
	return voltage(time) > parts.host_threshold;
}

circuit::net &circuit::net_at(unsigned number)
{
	return nets_.try_emplace(number, net{ { rise_ } }).first->second;
}

chip &circuit::add_chip(std::string_view name, unsigned clk, unsigned dio,
			std::optional<unsigned> stb)
{
	placed_chip &added = chips_.emplace_back();

	added.device = std::make_unique<chip>(find_model(name), stb.has_value());
	added.clk = &net_at(clk);
	added.dio = &net_at(dio);
	added.stb = stb ? &net_at(*stb) : nullptr;
	return *added.device;
}

std::unique_ptr<line> circuit::connect(unsigned number, drive mode)
{
	return std::make_unique<output>(*this, net_at(number), mode);
}

void circuit::set_wiring(unsigned number, const wiring &parts)
{
	net_at(number).parts = parts;
}

void circuit::set_short(unsigned number, std::optional<bool> level)
{
	net_at(number).shorted = level;
}

void circuit::wait_until(instant time) noexcept
{
	if (paced && time - now_ > 50us)
		std::this_thread::sleep_for(time - now_);
	if (time <= now())
		return;

	// Round up to the next step of the clock.
	const instant latest = time + tick();

	run_until(latest - latest.time_since_epoch() % clock_tick);
}

void circuit::spend_half_call() noexcept
{
	if (interference)
		interference();
	run_until(now_ + call_cost / 2);
}

void circuit::post(output &to, bool high) noexcept
{
	if (posted_count_ == posted_.size())
		flush();
	posted_[posted_count_] = { &to, high, now_ + write_delay };
	posted_count_++;
}

void circuit::flush() noexcept
{
	while (posted_count_)
		run_until(std::max(now_, posted_.front().due));
}

void circuit::run_until(instant time) noexcept
{
	while (posted_count_ && posted_.front().due <= time) {
		const posted_write next = posted_.front();

		std::shift_left(posted_.begin(), posted_.begin() + posted_count_, 1);
		posted_count_--;
		run_edges_until(std::max(now_, next.due));
		next.to->apply(next.high);
	}
	run_edges_until(time);
}

void circuit::run_edges_until(instant time) noexcept
{
	for (;;) {
		net *first = nullptr;
		unsigned first_number = 0;

		steer_all();
		// Find the line that switches next, if any does in time.
		for (auto &[number, wire] : nets_) {
			if (wire.switches_at <= (first ? first->switches_at : time)) {
				first = &wire;
				first_number = number;
			}
		}
		if (!first)
			break;

		now_ = first->switches_at;
		first->high = !first->high;
		first->switches_at = never;
		if (on_edge)
			on_edge(first_number, first->high, now_);
		for (auto &[device, clk, dio, stb] : chips_) {
			if (first == clk)
				device->edge(terminal::clk, first->high, now_);
			if (first == dio)
				device->edge(terminal::dio, first->high, now_);
			if (first == stb)
				device->edge(terminal::stb, first->high, now_);
		}
	}
	now_ = time;
}

void circuit::steer_all() noexcept
{
	for (auto &[number, wire] : nets_)
		steer(wire);
}

/// Sends a line towards the level that its strongest driver wants.
void circuit::steer(net &wire) noexcept
{
	bool pulled = false;

	for (auto &placed : chips_) {
		if (placed.dio == &wire && placed.device->pulls_dio()) {
			if (pulled || wire.driven_high)
				placed.device->report(breach::contention);
			pulled = true;
		}
	}

	const bool rising = wire.shorted.value_or(!wire.driven_low && !pulled);
	const bool is_driven = rising ? wire.driven_high : wire.driven_low;
	const bool is_lifted = rising && is_driven && wire.parts.drive_limit && !wire.shorted;
	double strength = 10'000 / wire.parts.pull_up_ohms;

	if (wire.shorted)
		strength = short_strength;
	else if (is_driven && !is_lifted)
		strength = host_strength;
	else if (pulled)
		strength = chip_strength;

	const double tau_of_10k_ns = in_ns(wire.parts.rise) / -std::log(0.3);
	const double tau_ns = tau_of_10k_ns / strength;

	if (rising == wire.rising && tau_ns == wire.tau_ns && is_lifted == wire.is_lifted)
		return;
	wire.start_voltage = wire.voltage(now_);
	wire.since = now_;
	wire.rising = rising;
	wire.tau_ns = tau_ns;
	wire.is_lifted = is_lifted;

	const double limit = wire.parts.drive_limit.value_or(0);

	// The slow part of the rise starts once the host has lifted the line as far as it can.
	if (is_lifted && wire.start_voltage < limit) {
		const double lift = std::log((1 - wire.start_voltage) / (1 - limit));

		wire.since += nanoseconds(std::llround(lift * tau_of_10k_ns / host_strength));
		wire.start_voltage = limit;
	}
	wire.switches_at = never;
	if (rising != wire.high) {
		const double margin = 1 - wire.parts.chip_threshold;
		const double gap =
			std::max(rising ? 1 - wire.start_voltage : wire.start_voltage, margin);

		wire.switches_at =
			wire.since + nanoseconds(std::llround(tau_ns * std::log(gap / margin)));
	}
}

} // namespace tm163x::sim
