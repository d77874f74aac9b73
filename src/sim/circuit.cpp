// SPDX-License-Identifier: MIT

#include "tm163x/sim/circuit.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

namespace tm163x::sim {
namespace {

constexpr double chip_margin = 0.3;
constexpr double host_threshold = 0.45;
constexpr double host_strength = 60;
constexpr double chip_strength = 24;
constexpr double short_strength = 1000;

} // namespace

class circuit::output final : public line {
public:
	output(circuit &owner, net &wire, drive mode) : owner_(owner), wire_(wire), mode_(mode)
	{
		count(+1);
	}

	~output() override
	{
		owner_.flush();
		count(-1);
	}

	void take(bool high) noexcept
	{
		count(-1);
		high_ = high;
		count(+1);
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

	std::optional<bool> get() noexcept override
	{
		owner_.spend_half_call();
		owner_.flush();

		const bool high = wire_.voltage(owner_.now_) > host_threshold;

		owner_.spend_half_call();
		return high;
	}

private:
	void count(int step) noexcept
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

	return target +
	       (start - target) * std::exp(-static_cast<double>((time - since).count()) / tau_ns);
}

circuit::net &circuit::net_at(unsigned number)
{
	return nets_.try_emplace(number, net{ rise_ }).first->second;
}

chip &circuit::add_chip(std::string_view name, unsigned clk, unsigned dio,
			std::optional<unsigned> stb)
{
	socket &added = sockets_.emplace_back();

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

void circuit::set_rise(unsigned number, nanoseconds rise)
{
	net_at(number).rise = rise;
}

void circuit::set_short(unsigned number, std::optional<bool> level)
{
	net_at(number).shorted = level;
}

void circuit::wait_until(instant time) noexcept
{
	if (paced && time - now_ > 50us)
		std::this_thread::sleep_for(time - now_);
	if (time > now())
		run_until(time + tick() - (time + tick()).time_since_epoch() % clock_tick);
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
	posted_[posted_count_++] = { &to, high, now_ + write_delay };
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

		std::shift_left(posted_.begin(), posted_.begin() + posted_count_--, 1);
		run_edges_until(std::max(now_, next.due));
		next.to->take(next.high);
	}
	run_edges_until(time);
}

void circuit::run_edges_until(instant time) noexcept
{
	for (;;) {
		net *first = nullptr;
		unsigned first_number = 0;

		settle();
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
		for (auto &[device, clk, dio, stb] : sockets_) {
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

void circuit::settle() noexcept
{
	for (auto &[number, wire] : nets_)
		steer(wire);
}

/// Sends a line towards the level that its strongest driver wants.
void circuit::steer(net &wire) noexcept
{
	bool pulled = false;

	for (auto &place : sockets_) {
		if (place.dio == &wire && place.device->pulls_dio()) {
			if (pulled || wire.driven_high)
				place.device->report(breach::contention);
			pulled = true;
		}
	}

	const bool rising = wire.shorted.value_or(!wire.driven_low && !pulled);
	double strength = 1;

	if (wire.shorted)
		strength = short_strength;
	else if (rising ? wire.driven_high : wire.driven_low)
		strength = host_strength;
	else if (pulled)
		strength = chip_strength;

	const double tau_ns =
		static_cast<double>(wire.rise.count()) / -std::log(chip_margin) / strength;

	if (rising == wire.rising && tau_ns == wire.tau_ns)
		return;
	wire.start = wire.voltage(now_);
	wire.since = now_;
	wire.rising = rising;
	wire.tau_ns = tau_ns;
	wire.switches_at = never;
	if (rising != wire.high) {
		const double gap = std::max(rising ? 1 - wire.start : wire.start, chip_margin);

		wire.switches_at =
			now_ + nanoseconds(std::llround(tau_ns * std::log(gap / chip_margin)));
	}
}

} // namespace tm163x::sim
