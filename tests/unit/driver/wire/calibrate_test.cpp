// SPDX-License-Identifier: MIT

// The wire on a host that keeps no promise about its speed.

#include <cmath>
#include <random>

#include "support.hpp"
#include "wired_chip.hpp"

namespace tm163x {
namespace {

/// A chip with any rise time, on a host whose calls and posted writes vary at any moment.
class erratic_host {
public:
	explicit erratic_host(unsigned seed)
		: random_(seed),
		  bench_(all_chips()[seed % all_chips().size()].name, between(100ns, 500us),
			 pick(4) ? drive::push_pull : drive::open_drain),
		  posts_writes_(pick(2)), calm_(1U << pick(10))
	{
		bench_.circuit.clock_tick = pick(2) ? 1us : between(1ns, 1us);
		bench_.circuit.interference = [this] {
			if (pick(calm_) == 0)
				change_speed();
		};
		bench_.chip.short_ack = pick(4) == 0;
		if (bench_.strobed)
			bench_.chip.spare_bits = pick(UINT32_MAX) & spare_bits();
		if (bench_.strobed && pick(2))
			wired_keys_ = pick(UINT32_MAX);
		change_speed();
	}

	void run()
	{
		chip_lines lines = bench_.lines();

		lines.posted_writes = posts_writes_;

		chip_driver host(bench_.info, lines, std::nullopt, wired_keys_);
		chip_state state;

		for (int step = 0; step < 6; step++) {
			for (unsigned changes = pick(8); changes > 0; changes--)
				state.ram[pick(bench_.info.ram_size())] =
					static_cast<std::uint8_t>(pick(256));
			state.control = static_cast<std::uint8_t>(0x88 | pick(2));
			state.mode = bench_.mode_for(pick(2) ? 4 : 5);

			const key_set keys = press_keys();

			ASSERT_EQ(host.exchange(state, true), fault::none);
			ASSERT_EQ(bench_.chip.last_breach, std::nullopt);
			ASSERT_TRUE(bench_.holds(state));
			ASSERT_EQ(host.keys(), keys);
			change_speed();
		}
		EXPECT_EQ(host.statistics().retries, 0U);
	}

private:
	unsigned pick(unsigned count) { return static_cast<unsigned>(random_() % count); }

	/// Evenly over the orders of magnitude, and half of the time at one end or the other.
	nanoseconds between(nanoseconds least, nanoseconds most)
	{
		const double place = pick(2) ? pick(2) : pick(1001) / 1000.0;

		return std::chrono::round<nanoseconds>(least * std::pow(1.0 * most / least, place));
	}

	void change_speed()
	{
		bench_.circuit.call_cost = between(500ns, 16us);
		if (posts_writes_)
			bench_.circuit.write_delay = between(1ns, 5us);
	}

	/// The X of each datasheet's key map.
	std::uint32_t spare_bits() const
	{
		const std::map<std::string_view, std::uint32_t> of_chip{ { "tm1628", 0x24242424 },
									 { "tm1630", 0x2d2d2d2d },
									 { "tm1638", 0x88888888 },
									 { "tm1639", 0x3333 } };

		return of_chip.at(bench_.info.name);
	}

	/// One key or none; where the chip can tell of several, any but all of them.
	key_set press_keys()
	{
		const auto count = static_cast<unsigned>(bench_.info.keys.places.size());
		const key_set chosen = bench_.strobed && pick(2) ? pick((1U << count) - 1)
								 : 1U << pick(count + 1) >> 1;
		const key_set keys = chosen & wired_keys_;

		for (unsigned key = 0; key < count; key++)
			bench_.chip.set_key(key, keys >> key & 1);
		return keys;
	}

	std::mt19937 random_;
	wired_chip bench_;
	bool posts_writes_;
	/// The speed changes about once in this many half calls.
	unsigned calm_;
	key_set wired_keys_ = all_keys;
};

/// The breach, if any, when a host that measured on @p before goes on with @p after.
std::optional<sim::breach> after_change(std::string_view name, nanoseconds rise, nanoseconds before,
					nanoseconds after)
{
	wired_chip bench(name, rise);
	chip_lines lines = bench.lines();

	lines.posted_writes = false;

	chip_driver host(bench.info, lines, std::nullopt);

	bench.circuit.call_cost = before;
	host.exchange({}, true);
	bench.circuit.call_cost = after;
	bench.chip.set_key(5, true);
	EXPECT_EQ(host.exchange(awkward_state, true), fault::none);
	EXPECT_TRUE(bench.holds(awkward_state));
	EXPECT_EQ(host.keys(), 1U << 5);
	return bench.chip.last_breach;
}

} // namespace

TEST(timing, no_call_cost_clock_tick_or_posted_write_causes_a_breach)
{
	for (unsigned seed = 0; seed < 1000 && !HasFailure(); seed++) {
		SCOPED_TRACE("seed " + std::to_string(seed));
		erratic_host(seed).run();
	}
}

TEST(timing, a_cpu_that_speeds_up_after_calibration_causes_no_breach)
{
	for (const auto &chip : all_chips())
		for (nanoseconds rise = 100ns; rise < 500us; rise += rise / 4)
			for (const nanoseconds before : { 1500ns, 3600ns, 16000ns })
				ASSERT_EQ(after_change(chip.name, rise, before, 500ns),
					  std::nullopt)
					<< chip.name << ' ' << rise.count() << ' '
					<< before.count();
}

TEST(timing, posted_writes_do_breach_for_a_host_that_does_not_read_them_out)
{
	wired_chip bench("tm1638", 300ns);
	chip_lines lines = bench.lines();
	unsigned calls = 0;

	lines.posted_writes = false;
	bench.circuit.call_cost = 500ns;
	bench.circuit.interference = [&] { bench.circuit.write_delay = calls++ % 7 ? 0us : 5us; };
	chip_driver(bench.info, lines, std::nullopt).exchange(awkward_state, true);
	EXPECT_GT(bench.chip.breaches(), 0U);
}

} // namespace tm163x
