// SPDX-License-Identifier: MIT

// The wire on every common wiring, and with noise on its clock.

#include <climits>
#include <cmath>
#include <random>

#include "support.hpp"
#include "wired_chip.hpp"

namespace tm163x {
namespace {

constexpr nanoseconds bare_chip = 300ns;
constexpr nanoseconds ten_nanofarads = 120us;

struct pi_model {
	nanoseconds call_cost;
	nanoseconds clock_tick;
	nanoseconds write_delay;
};

/// A Zero, a Pi 4 and a Pi 5.
constexpr std::array<pi_model, 3> pi_models{ {
	{ 16us, 1us, 0ns },
	{ 1200ns, 19ns, 0ns },
	{ 600ns, 19ns, 1us },
} };

struct chip_on_a_pi : wired_chip {
	chip_on_a_pi(std::string_view name, const sim::wiring &parts,
		     const pi_model &pi = pi_models[1])
		: wired_chip(name, parts.rise), host(info, lines_on(pi), std::nullopt)
	{
		set_wiring(parts);
		circuit.call_cost = pi.call_cost;
		circuit.clock_tick = pi.clock_tick;
		circuit.write_delay = pi.write_delay;
	}

	chip_lines lines_on(const pi_model &pi)
	{
		chip_lines result = lines();

		result.posted_writes = pi.write_delay > 0ns;
		return result;
	}

	void expect_random_digits_and_keys(std::mt19937 &random, int exchanges)
	{
		chip_state state{ .control = 0x8b, .mode = mode_for(4) };

		for (int count = 0; count < exchanges; count++) {
			const auto key = static_cast<unsigned>(random() % info.keys.places.size());

			for (std::uint8_t &byte : state.ram)
				byte = static_cast<std::uint8_t>(random());
			chip.set_key(key, true);
			ASSERT_EQ(host.exchange(state, true), fault::none);
			ASSERT_TRUE(holds(state));
			ASSERT_EQ(host.keys(), 1U << key);
			chip.set_key(key, false);
		}
	}

	chip_driver host;
};

/// Evenly over the orders of magnitude, and a third of the time at one end or the other.
double random_between(std::mt19937 &random, double least, double most)
{
	const double place = random() % 3 == 0 ? random() % 2 : random() % 1001 / 1000.0;

	return least * std::pow(most / least, place);
}

sim::wiring random_wiring(std::mt19937 &random)
{
	const double nanofarads = random_between(random, 0.1, 22);
	const sim::wiring direct{ .rise = nanoseconds(std::llround(nanofarads * 12'000)),
				  .pull_up_ohms = random_between(random, 1500, 50'000),
				  .chip_threshold = random_between(random, 0.5, 0.7),
				  // 1.3 to 1.6 V of 3.3.
				  .host_threshold = random_between(random, 0.39, 0.485) };

	return random() % 2 == 0 ? direct : direct.behind_shifter();
}

/// How long an update of four digits takes.
nanoseconds update_time(const sim::wiring &parts, const pi_model &pi)
{
	chip_on_a_pi bench("tm1637", parts, pi);

	bench.host.exchange({ {}, 0x8b }, false);

	const instant start = bench.circuit.now();

	EXPECT_EQ(bench.host.exchange({ { 0x06, 0x5b, 0x4f, 0x66 }, 0x8b }, false), fault::none);
	return bench.circuit.now() - start;
}

/// Tries a glitch at each edge of CLK in one exchange, until it would come after the last.
void try_each_glitch(std::string_view name, const sim::wiring &parts,
		     sim::clock_glitch::effect what, const chip_state &wanted,
		     std::optional<unsigned> key)
{
	unsigned edge = 0;

	for (bool has_happened = true; has_happened; edge++) {
		SCOPED_TRACE("edge " + std::to_string(edge));
		chip_on_a_pi bench(name, parts);

		ASSERT_EQ(bench.host.exchange({ {}, 0x8b }, false), fault::none);
		if (key)
			bench.chip.set_key(*key, true);
		bench.chip.glitch = { what, edge };
		ASSERT_EQ(bench.host.exchange(wanted, true), fault::none);
		ASSERT_TRUE(bench.holds(wanted));
		ASSERT_EQ(bench.host.keys(), key ? 1U << *key : 0);
		ASSERT_EQ(bench.chip.contentions, 0U);
		has_happened = !bench.chip.glitch;
	}
	// An address, four bytes and a key read have nine clocks each, and more.
	EXPECT_GT(edge, 7U * 9 * 2);
}

/// Its lines stay as they are from some call on, as they do when a program is killed.
class crashing_line final : public line {
public:
	crashing_line(line &real, int &calls_left) : real_(real), calls_left_(calls_left) {}

	bool set(bool high) noexcept override { return calls_left_-- > 0 && real_.set(high); }
	bool set_drive(drive mode) noexcept override
	{
		return calls_left_-- > 0 && real_.set_drive(mode);
	}
	std::optional<bool> get() noexcept override { return real_.get(); }

private:
	line &real_;
	int &calls_left_;
};

} // namespace

TEST(bit_bus, a_strong_pull_up_does_not_hide_a_large_capacitor)
{
	std::mt19937 random(1);

	// The module's 10k beside the 1.8k of GPIO2 and GPIO3.
	// From some cost of a call on, the driven edges are over before the host can look.
	for (nanoseconds call_cost = 500ns; call_cost <= 16us; call_cost += call_cost / 4) {
		SCOPED_TRACE(call_cost.count());
		chip_on_a_pi bench("tm1637", { .rise = ten_nanofarads, .pull_up_ohms = 1525 },
				   { call_cost, 19ns, 0ns });

		bench.expect_random_digits_and_keys(random, 30);
		EXPECT_EQ(bench.chip.last_breach, std::nullopt);
	}
}

TEST(bit_bus, a_chip_behind_a_shifter_works_and_keeps_its_slow_timing_through_an_absence)
{
	// Released and driven, these rise in 52 and 23 us, 38 and 10, and 25 and 11.
	const std::array<sim::wiring, 3> modules{
		{ { 120us, 4330 }, { 115us, 4330, 0.6 }, { 58us, 4330 } }
	};
	std::mt19937 random(1);

	for (const char *name : { "tm1637", "tm1638" }) {
		for (const sim::wiring &parts : modules) {
			chip_on_a_pi bench(name, parts.behind_shifter());

			bench.expect_random_digits_and_keys(random, 1);
			bench.chip.set_plugged(false);
			EXPECT_NE(bench.host.exchange({}, true), fault::none);
			bench.chip.set_plugged(true);

			const auto retries = bench.host.statistics().retries;
			const auto breaches = bench.chip.breaches();

			bench.expect_random_digits_and_keys(random, 10);
			EXPECT_EQ(bench.host.statistics().retries, retries);
			EXPECT_EQ(bench.chip.breaches(), breaches);
		}
	}
}

TEST(bit_bus, wires_that_have_become_slower_are_not_taken_for_a_shifter)
{
	const auto poll_time = [](chip_on_a_pi &bench) {
		EXPECT_EQ(bench.host.exchange(awkward_state, false), fault::none);

		const instant start = bench.circuit.now();

		EXPECT_EQ(bench.host.exchange(awkward_state, true), fault::none);
		return bench.circuit.now() - start;
	};

	for (const char *name : { "tm1637", "tm1638" }) {
		SCOPED_TRACE(name);
		chip_on_a_pi always_slow(name, { ten_nanofarads });
		chip_on_a_pi slowed(name, { ten_nanofarads / 2 });

		slowed.host.exchange({ {}, awkward_state.control }, false);
		slowed.set_wiring({ ten_nanofarads });
		EXPECT_LT(poll_time(slowed), poll_time(always_slow) * 11 / 10);
		EXPECT_GT(slowed.host.statistics().retries, 0U);
	}
}

TEST(bit_bus, every_chip_works_on_any_wiring_and_any_pi)
{
	for (unsigned seed = 0; seed < 2100 && !HasFailure(); seed++) {
		std::mt19937 random(seed);
		const sim::wiring parts = random_wiring(random);
		SCOPED_TRACE(testing::Message()
			     << "seed " << seed << ": " << parts.rise.count() << " ns, "
			     << parts.pull_up_ohms << " ohms, threshold " << parts.chip_threshold
			     << (parts.drive_limit ? ", shifted" : ""));
		chip_on_a_pi bench(all_chips()[seed % all_chips().size()].name, parts,
				   pi_models[seed % pi_models.size()]);

		bench.expect_random_digits_and_keys(random, 4);
		if (!parts.drive_limit) {
			EXPECT_EQ(bench.chip.last_breach, std::nullopt);
			EXPECT_EQ(bench.host.statistics().retries, 0U);
		}
	}
}

TEST(bit_bus, a_rise_of_over_a_millisecond_is_named_as_the_cause)
{
	for (const char *name : { "tm1637", "tm1638" }) {
		chip_on_a_pi bench(name, { .rise = 564us, .pull_up_ohms = 50'000 });

		EXPECT_EQ(bench.host.exchange(awkward_state, true), fault::dio_slow) << name;
	}
}

TEST(bit_bus, a_missed_or_doubled_clock_is_mended_wherever_it_comes)
{
	using enum sim::clock_glitch::effect;
	// Each way for a byte to end, in the middle of the frame and at its end.
	const std::array<chip_state, 4> updates{ { { { 0x06, 0xdb, 0x4f, 0x26 }, 0x8b },
						   { { 0x86, 0x5b, 0x01, 0x66 }, 0x8b },
						   { { 0xff, 0x3f, 0x80, 0xa6 }, 0x8b },
						   { { 0x7f, 0xff, 0x55, 0xe6 }, 0x8b } } };
	const std::array<std::optional<unsigned>, 4> keys{ std::nullopt, 0, 5, 6 };

	for (const char *name : { "tm1635", "tm1636", "tm1637" })
		for (const nanoseconds rise : { bare_chip, ten_nanofarads })
			for (const auto what : { missed, doubled })
				for (std::size_t index = 0; index < updates.size(); index++)
					try_each_glitch(name, { rise }, what, updates[index],
							keys[index]);
}

TEST(bit_bus, driving_a_slow_rise_saves_time_except_on_a_pi_zero)
{
	// The update has ten rises, of 60 us as the host reads them. Left alone, each gets three
	// times that.
	constexpr nanoseconds undriven_rises = 10 * 3 * 60us;

	EXPECT_LT(update_time({ ten_nanofarads }, pi_models[1]), undriven_rises);
	EXPECT_GT(update_time({ ten_nanofarads }, pi_models[0]) -
			  update_time({ bare_chip }, pi_models[0]),
		  undriven_rises / 2);
}

TEST(bit_bus, the_next_start_mends_a_crash_at_any_call_for_the_chip_and_its_neighbour)
{
	for (const nanoseconds rise : { 12'000ns, ten_nanofarads }) {
		int calls_left = 0;

		for (int calls = 0; calls_left <= 0; calls++) {
			SCOPED_TRACE("call " + std::to_string(calls));
			wired_chip bench("tm1637", rise);
			const sim::chip &neighbour =
				bench.circuit.add_chip("tm1637", wired_chip::clk_line, 5);
			const auto neighbours_dio = bench.circuit.connect(5, drive::open_drain);
			crashing_line clk(*bench.clk, calls_left);
			crashing_line dio(*bench.dio, calls_left);
			chip_driver crashing(bench.info, { &bench.circuit, &clk, &dio, nullptr },
					     {});

			calls_left = INT_MAX;
			ASSERT_EQ(crashing.exchange({ {}, 0x8b }, false), fault::none);
			calls_left = calls;
			bench.chip.set_key(7, true);
			crashing.exchange({ { 0x55, 0xa5 }, 0x8b }, true);

			// The daemon requests all lines, DIO before CLK, and only then moves any.
			bench.dio->set(true);
			bench.dio->set_drive(drive::open_drain);
			bench.clk->set(true);

			chip_driver first(
				bench.info,
				{ &bench.circuit, bench.clk.get(), neighbours_dio.get(), nullptr },
				{});
			chip_driver second(bench.info, bench.lines(), {});

			ASSERT_EQ(first.exchange({ { 0x3f }, 0x88 }, false), fault::none);
			ASSERT_EQ(second.exchange(awkward_state, false), fault::none);
			ASSERT_TRUE(bench.holds(awkward_state));
			ASSERT_EQ(neighbour.ram(), (bytes{ 0x3f, 0, 0, 0, 0, 0 }));
			ASSERT_EQ(bench.chip.contentions + neighbour.breaches(), 0U);
		}
	}
}

} // namespace tm163x
