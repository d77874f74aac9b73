// SPDX-License-Identifier: MIT

#include <deque>

#include "support.hpp"
#include "wired_chip.hpp"

namespace tm163x {
namespace {

struct driven_chip : wired_chip {
	using wired_chip::wired_chip;

	fault write(const chip_state &state = awkward_state) { return host.exchange(state, false); }

	/// The bytes that it takes to go to @p state.
	std::uint32_t cost_of(const chip_state &state)
	{
		const auto before = chip.bytes_taken;

		EXPECT_EQ(write(state), fault::none);
		EXPECT_TRUE(holds(state));
		return chip.bytes_taken - before;
	}

	void expect_every_key()
	{
		for (unsigned key = 0; key < info.keys.places.size(); key++) {
			chip.set_key(key, true);
			EXPECT_EQ(host.exchange(awkward_state, true), fault::none);
			EXPECT_EQ(host.keys(), 1U << key);
			chip.set_key(key, false);
		}
	}

	chip_driver host{ info, lines(), std::nullopt };
};

/// From 0.1 to 500 us, in steps fine enough to land on each side of every call's cost.
std::vector<nanoseconds> rises()
{
	std::vector<nanoseconds> all{ 500us };

	for (nanoseconds rise = 100ns; rise < 500us; rise += rise / 4)
		all.push_back(rise);
	return all;
}

void expect_flawless(std::string_view name, nanoseconds rise, drive mode, nanoseconds call_cost,
		     int slow_release)
{
	SCOPED_TRACE(std::string(name) + " rise " + std::to_string(rise.count()) + " call " +
		     std::to_string(call_cost.count()) +
		     (mode == drive::open_drain ? " open" : ""));
	driven_chip bench(name, rise, mode);

	bench.circuit.call_cost = call_cost;
	bench.circuit.release_cost = slow_release * call_cost;
	bench.expect_every_key();
	EXPECT_TRUE(bench.holds(awkward_state));
	bench.cost_of({ { 0xff, 0x55 }, 0x80 });
	EXPECT_EQ(bench.chip.last_breach, std::nullopt);
	EXPECT_EQ(bench.host.statistics().retries, 0U);
}

} // namespace

TEST(chip_driver, works_at_any_rise_time_on_any_pi_with_either_drive)
{
	for (const auto &chip : all_chips())
		for (const nanoseconds rise : rises())
			for (const drive mode : { drive::push_pull, drive::open_drain })
				for (const nanoseconds call : { 50ns, 600ns, 1200ns, 16000ns })
					for (const int slow_release : { 0, 3 })
						expect_flawless(chip.name, rise, mode, call,
								slow_release);
}

TEST(chip_driver, works_with_a_capacitor_on_one_line_only)
{
	for (const unsigned slow : { wired_chip::clk_line, wired_chip::dio_line }) {
		for (const drive mode : { drive::push_pull, drive::open_drain }) {
			for (const nanoseconds rise : { 12us, 60us, 120us, 500us }) {
				driven_chip bench("tm1637", 300ns, mode);

				bench.circuit.set_wiring(slow, { rise });
				bench.expect_every_key();
				EXPECT_TRUE(bench.holds(awkward_state))
					<< slow << ' ' << rise.count();
			}
		}
	}
}

TEST(chip_driver, measures_the_rise_as_the_host_sees_it)
{
	driven_chip bench("tm1637", 120us);

	bench.write();
	EXPECT_NEAR(bench.host.statistics().rise / 1.0us, 60, 2);
}

TEST(chip_driver, a_fixed_delay_works_if_it_is_long_enough_and_says_so_if_not)
{
	wired_chip bench("tm1637", 120us);

	EXPECT_EQ(chip_driver(bench.info, bench.lines(), 150us).exchange(awkward_state, true),
		  fault::none);
	EXPECT_TRUE(bench.holds(awkward_state));
	EXPECT_EQ(bench.chip.breaches(), 0U);
	EXPECT_EQ(chip_driver(bench.info, bench.lines(), 5us).exchange(awkward_state, true),
		  fault::dio_slow);
}

TEST(chip_driver, sends_only_what_changed)
{
	driven_chip bench("tm1637", 300ns);
	chip_state state = awkward_state;

	EXPECT_EQ(bench.cost_of(state), 9U);
	EXPECT_EQ(bench.cost_of(state), 0U);
	state.ram[2]++;
	EXPECT_EQ(bench.cost_of(state), 2U);
	state.ram[0]++, state.ram[5]++;
	EXPECT_EQ(bench.cost_of(state), 4U);
	state.control = 0x80;
	EXPECT_EQ(bench.cost_of(state), 1U);

	// A key read leaves the chip in read mode, which takes a byte to leave.
	bench.host.exchange(state, true);
	state.ram[2]++;
	EXPECT_EQ(bench.cost_of(state), 3U);
}

TEST(chip_driver, never_lights_undefined_ram)
{
	driven_chip bench("tm1637", 300ns);
	bool lit_too_soon = false;

	bench.circuit.interference = [&] {
		lit_too_soon |= bench.chip.control() & 8 && !bench.holds(awkward_state);
	};
	EXPECT_EQ(bench.write(), fault::none);
	EXPECT_FALSE(lit_too_soon);
}

TEST(chip_driver, a_new_brightness_does_not_light_ram_that_was_lost_unnoticed)
{
	for (const char *name : { "tm1637", "tm1638" }) {
		driven_chip bench(name, 300ns);
		chip_state state = awkward_state;

		bench.write(state);
		bench.chip.reset();
		state.control++;
		bench.cost_of(state);
	}
}

TEST(chip_driver, a_three_wire_chip_replugged_during_a_refresh_is_not_left_lit_over_undefined_ram)
{
	for (const bool away_at_first : { false, true }) {
		for (int moment = 0, calls = 1; moment < calls; moment += 7) {
			driven_chip bench("tm1638", 120us);
			const auto wrong = [&] {
				return bench.chip.control() & 8 && !bench.holds(awkward_state);
			};
			bool ever_wrong = false;

			bench.write();
			bench.chip.set_plugged(!away_at_first);
			calls = 0;
			bench.circuit.interference = [&] {
				if (calls++ == moment) {
					bench.chip.set_plugged(false);
					bench.chip.set_plugged(true);
				}
				ever_wrong |= wrong();
			};
			bench.host.forget_state();
			bench.write();
			ASSERT_FALSE(wrong()) << moment;
			// Only a loss of power that begins and ends within one write cannot be
			// seen.
			ASSERT_FALSE(away_at_first && ever_wrong) << moment;
		}
	}
}

TEST(chip_driver, takes_an_ack_that_ends_at_the_ninth_rising_edge)
{
	for (const nanoseconds rise : rises()) {
		driven_chip bench("tm1635", rise);

		bench.chip.short_ack = true;
		bench.expect_every_key();
		EXPECT_TRUE(bench.holds(awkward_state));
		EXPECT_EQ(bench.host.statistics().retries, 0U);
	}
}

TEST(chip_driver, retries_a_lost_byte)
{
	for (const nanoseconds rise : { 300ns, 120000ns }) {
		driven_chip bench("tm1637", rise);

		bench.chip.bytes_to_lose = 2;
		EXPECT_EQ(bench.write(), fault::none);
		EXPECT_TRUE(bench.holds(awkward_state));
		EXPECT_EQ(bench.host.statistics().retries, 2U);
		EXPECT_EQ(bench.host.statistics().failures, 0U);
	}
}

TEST(chip_driver, a_board_with_few_keys_gives_each_of_them_and_is_missed_when_it_is_gone)
{
	for (const char *name : { "led-key", "qyf" }) {
		for (const nanoseconds rise : { 300ns, 12000ns, 120000ns }) {
			const board_info &board = *find_board(name);
			wired_chip bench("tm1638", rise);
			chip_driver host(bench.info, bench.lines(), std::nullopt,
					 wired_keys_of(board));
			key_set down = 0;

			bench.chip.spare_bits = 0x88888888;
			for (const unsigned key : board.keys) {
				bench.chip.set_key(key, true);
				down |= 1U << key;
				EXPECT_EQ(host.exchange(awkward_state, true), fault::none);
				EXPECT_EQ(host.keys(), down);
			}
			EXPECT_EQ(bench.chip.last_breach, std::nullopt);

			bench.chip.set_plugged(false);
			EXPECT_EQ(host.exchange(awkward_state, true), fault::no_answer);
		}
	}
}

TEST(chip_driver, a_poll_does_not_read_the_keys_that_a_board_lacks)
{
	const auto calls_of_a_poll = [](key_set wired_keys) {
		wired_chip bench("tm1638", 300ns);
		chip_driver host(bench.info, bench.lines(), std::nullopt, wired_keys);
		unsigned half_calls = 0;

		host.exchange(awkward_state, true);
		bench.circuit.interference = [&] { half_calls++; };
		host.exchange(awkward_state, true);
		bench.circuit.interference = nullptr;
		return half_calls / 2;
	};

	// The board has no key on rows K1 and K2. That is 16 bits, of two reads each.
	EXPECT_EQ(calls_of_a_poll(all_keys) -
			  calls_of_a_poll(wired_keys_of(*find_board("led-key"))),
		  32U);
}

TEST(chip_driver, a_line_still_rising_is_not_taken_for_an_answer)
{
	for (const auto &[name, expected] :
	     { std::pair("tm1637", fault::no_ack), std::pair("tm1638", fault::no_answer),
	       std::pair("tm1639", fault::no_answer) }) {
		driven_chip bench(name, 500us);

		bench.chip.set_plugged(false);
		EXPECT_EQ(bench.write({}), expected);
		EXPECT_EQ(bench.write({}), expected);
		EXPECT_EQ(bench.host.statistics().failures, 1U);
		bench.chip.set_plugged(true);
		bench.cost_of(awkward_state);
	}
}

TEST(chip_driver, names_a_shorted_line_and_recovers)
{
	const std::array<std::tuple<unsigned, bool, fault>, 6> shorts{ {
		{ wired_chip::clk_line, false, fault::clk_low },
		{ wired_chip::clk_line, true, fault::clk_high },
		{ wired_chip::dio_line, false, fault::dio_low },
		{ wired_chip::dio_line, true, fault::dio_high },
		{ wired_chip::stb_line, false, fault::stb_low },
		{ wired_chip::stb_line, true, fault::stb_high },
	} };

	for (const char *name : { "tm1637", "tm1638" }) {
		for (const auto &[number, level, expected] : shorts) {
			driven_chip bench(name, 12us);

			if (number == wired_chip::stb_line && !bench.strobed)
				continue;
			bench.write({});
			bench.circuit.set_short(number, level);
			EXPECT_EQ(bench.write(), expected) << name;
			bench.circuit.set_short(number, std::nullopt);
			bench.cost_of(awkward_state);
		}
	}
}

TEST(chip_driver, names_clk_shorted_to_dio)
{
	sim::circuit circuit(1us);
	const auto clk = circuit.connect(0, drive::push_pull);
	const auto dio = circuit.connect(0, drive::open_drain);

	EXPECT_EQ(chip_driver(*find_chip("tm1637"), { &circuit, clk.get(), dio.get(), nullptr }, {})
			  .exchange({}, false),
		  fault::clk_meets_dio);
}

TEST(chip_driver, follows_lines_that_become_slower)
{
	for (const char *name : { "tm1637", "tm1638" }) {
		for (const nanoseconds slower : { 25us, 30us, 40us, 60us, 500us }) {
			driven_chip bench(name, 20us);

			bench.write({});
			for (const unsigned number : { 0U, 1U, 2U })
				bench.circuit.set_wiring(number, { slower });
			bench.cost_of(awkward_state);
		}
	}
}

TEST(chip_driver, rejects_a_key_byte_that_the_chip_cannot_send)
{
	driven_chip bench("tm1637", 300ns);

	bench.chip.noise = 0x00;
	EXPECT_EQ(bench.host.exchange({}, true), fault::none);
	EXPECT_EQ(bench.host.keys(), std::nullopt);
	EXPECT_EQ(bench.host.statistics().rejected_key_bytes, 1U);
}

TEST(chip_driver, chips_share_clk_and_three_wire_ones_share_dio)
{
	for (const nanoseconds rise : { 300ns, 120000ns }) {
		sim::circuit circuit(rise);
		const std::array chips{ &circuit.add_chip("tm1637", 0, 1),
					&circuit.add_chip("tm1637", 0, 2),
					&circuit.add_chip("tm1638", 0, 3, 4),
					&circuit.add_chip("tm1638", 0, 3, 5) };
		std::vector<std::unique_ptr<line>> lines;
		std::deque<chip_driver> hosts;

		for (unsigned number = 0; number < 6; number++)
			lines.push_back(circuit.connect(number, number >= 1 && number <= 3
									? drive::open_drain
									: drive::push_pull));
		for (unsigned i = 0; i < 4; i++)
			hosts.emplace_back(*find_chip(i < 2 ? "tm1637" : "tm1638"),
					   chip_lines{ &circuit, lines[0].get(),
						       lines[std::min(i + 1, 3U)].get(),
						       i < 2 ? nullptr : lines[i + 2].get() },
					   std::nullopt);

		for (std::uint8_t i = 0; i < 4; i++) {
			chips[i]->set_key(i, true);
			EXPECT_EQ(hosts[i].exchange({ { i }, 0x88 }, true), fault::none);
			EXPECT_EQ(hosts[i].keys(), 1U << i);
		}
		for (std::uint8_t i = 0; i < 4; i++) {
			EXPECT_EQ(chips[i]->ram()[0], i);
			EXPECT_EQ(chips[i]->breaches(), 0U);
		}
	}
}

} // namespace tm163x
