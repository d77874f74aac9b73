// SPDX-License-Identifier: MIT

#include <random>

#include "support.hpp"
#include "tm163x/driver/wire/chip_task.hpp"
#include "tm163x/model/keypad/keypad.hpp"
#include "wired_chip.hpp"

namespace tm163x {
namespace {

constexpr milliseconds refresh = 200ms;

/// Plays both threads on the simulator's clock, and checks every key event as it comes.
struct served_chip : wired_chip {
	using wired_chip::wired_chip;

	void want(const chip_state &state) { link.want(wanted = state, ++generation); }

	void set_key(unsigned key, bool down)
	{
		chip.set_key(key, down);
		touched |= key_set{ down } << key;
	}

	void run_for(nanoseconds time, bool listening = true)
	{
		const instant end = circuit.now() + time;

		while (std::max(link.due(), circuit.now()) <= end) {
			circuit.wait_until(link.due());
			news += link.serve(circuit.now());
			while (const auto sample = listening ? link.next_sample() : std::nullopt)
				for (const auto &event : pad.feed(*sample))
					note(event);
		}
		circuit.wait_until(end);
	}

	void note(const key_event &event)
	{
		const key_set bit = 1U << event.key;

		if (event.action == key_action::pressed) {
			EXPECT_FALSE(reported & bit) << "pressed twice: " << event.key;
			EXPECT_TRUE(touched & bit) << "invented: " << event.key;
			reported |= bit;
			presses++;
		} else if (event.action == key_action::released) {
			EXPECT_TRUE(reported & bit) << "released twice: " << event.key;
			reported &= ~bit;
		}
	}

	chip_task link{ info, lines(), { std::nullopt, refresh, poll_rate{} } };
	keypad pad{ list_keys(info, *find_board("plain4")), {} };
	chip_state wanted;
	std::uint64_t generation = 0;
	key_set touched = 0, reported = 0;
	unsigned presses = 0, news = 0;
};

class random_faults {
public:
	explicit random_faults(unsigned seed)
		: random_(seed),
		  bench_(all_chips()[seed % all_chips().size()].name, 100ns * (1U << pick(13)),
			 pick(2) ? drive::push_pull : drive::open_drain),
		  key_(pick(7))
	{
		bench_.want({ .mode = bench_.mode_for(4) });
		bench_.circuit.interference = [this] { interfere(); };
	}

	/// Returns how many presses were reported.
	unsigned run(bool with_faults)
	{
		for (int episode = 0; episode < 3; episode++) {
			faulty_ = with_faults;
			for (int step = 0; step < 16; step++) {
				act();
				bench_.run_for(microseconds(pick(60000)));
			}
			expect_recovery();
		}
		if (!with_faults) {
			EXPECT_EQ(bench_.chip.last_breach, std::nullopt);
			EXPECT_EQ(bench_.link.statistics().retries, 0U);
		}
		return bench_.presses;
	}

private:
	unsigned pick(unsigned count) { return static_cast<unsigned>(random_() % count); }

	void act()
	{
		chip_state state = bench_.wanted;

		switch (pick(faulty_ ? 4 : 3)) {
		case 0:
			bench_.set_key(key_, pick(2));
			break;
		case 3:
			strike();
			break;
		default:
			for (unsigned changes = pick(6); changes > 0; changes--)
				state.ram[pick(bench_.info.ram_size())] =
					static_cast<std::uint8_t>(pick(256));
			state.control = static_cast<std::uint8_t>(0x80 | pick(16));
			bench_.want(state);
		}
	}

	void strike()
	{
		switch (pick(4)) {
		case 0:
			bench_.chip.bytes_to_lose = 1 + pick(5);
			break;
		case 1:
			bench_.chip.reset();
			break;
		case 2:
			bench_.chip.set_plugged(pick(2));
			break;
		default:
			bench_.circuit.set_short(wired_chip::dio_line,
						 pick(2) ? std::optional(false) : std::nullopt);
		}
	}

	/// Between any two line calls the thread may be pre-empted, and a fault may strike.
	void interfere()
	{
		if (pick(300) == 0)
			bench_.circuit.wait_until(bench_.circuit.now() + microseconds(pick(3000)));
		if (faulty_ && pick(2000) == 0)
			strike();
	}

	void expect_recovery()
	{
		faulty_ = false;
		bench_.chip.bytes_to_lose = 0;
		bench_.chip.set_plugged(true);
		bench_.circuit.set_short(wired_chip::dio_line, std::nullopt);
		bench_.set_key(key_, false);

		bench_.run_for(refresh);
		EXPECT_TRUE(bench_.holds(bench_.wanted));
		EXPECT_EQ(bench_.link.report(), (wire_report{ bench_.generation, fault::none }));
		// On the slowest open-drain CLK, refreshes leave the keys little of the wire.
		bench_.run_for(3 * refresh);
		EXPECT_EQ(bench_.reported, 0U) << "a key was left down";
		bench_.touched = 0;
	}

	std::mt19937 random_;
	served_chip bench_;
	unsigned key_;
	bool faulty_ = false;
};

/// Keys can only pair up if there are presses, which a chip that is offline does not report.
void run_seeds(unsigned count, bool with_faults, unsigned fewest_presses)
{
	unsigned presses = 0;

	for (unsigned seed = 0; seed < count && !testing::Test::HasFailure(); seed++) {
		SCOPED_TRACE("seed " + std::to_string(seed));
		presses += random_faults(seed).run(with_faults);
	}
	EXPECT_GT(presses, fewest_presses);
}

} // namespace

TEST(chip_task, after_any_faults_the_chip_is_right_within_one_refresh_and_keys_pair_up)
{
	run_seeds(350, true, 200);
}

TEST(chip_task, pre_emption_alone_causes_no_breach_and_no_retry)
{
	run_seeds(100, false, 100);
}

TEST(chip_task, only_the_newest_state_is_sent)
{
	served_chip bench("tm1637", 300ns);

	for (std::uint8_t i = 0; i < 100; i++)
		bench.want({ { i }, 0x88 });
	bench.run_for(1ms);
	EXPECT_TRUE(bench.holds({ { 99 }, 0x88 }));
	EXPECT_EQ(bench.link.statistics().frames, 3U);
}

TEST(chip_task, an_idle_chip_does_not_wake_the_main_thread)
{
	served_chip bench("tm1637", 300ns);

	bench.want(awkward_state);
	bench.run_for(5 * refresh);
	// Only the first readings are passed on, which show that the keys are up.
	EXPECT_EQ(bench.news, readings_to_release);
}

TEST(chip_task, idle_keys_are_polled_less_often_and_still_miss_no_tap_of_40_ms)
{
	for (const char *name : { "tm1637", "tm1638" }) {
		served_chip bench(name, 300ns);
		const auto reads_in_a_second = [&] {
			const auto before = bench.link.statistics().key_reads;

			bench.run_for(1s);
			return bench.link.statistics().key_reads - before;
		};

		bench.want({});
		// The first readings come quickly.
		bench.run_for(100ms);
		for (unsigned taps = 1; taps <= 12; taps++) {
			const auto idle = reads_in_a_second();

			bench.run_for(milliseconds(taps));
			bench.set_key(0, true);
			bench.run_for(40ms);
			bench.set_key(0, false);
			bench.run_for(100ms);
			EXPECT_EQ(bench.presses, taps);
			EXPECT_GT(reads_in_a_second(), idle + 15);
			bench.run_for(keys_idle_after - 1s);
		}
	}
}

TEST(chip_task, calls_to_a_dead_chip_take_no_time_on_the_wire)
{
	served_chip bench("tm1637", 300ns);

	bench.chip.set_plugged(false);
	bench.want({});
	bench.run_for(10ms);

	const auto frames = bench.link.statistics().frames;

	for (std::uint8_t i = 0; i < 100; i++) {
		bench.want({ { i }, 0x88 });
		bench.run_for(1ms);
	}
	EXPECT_EQ(bench.link.statistics().frames, frames);
}

TEST(chip_task, lasting_noise_releases_a_key_and_brief_noise_does_not)
{
	served_chip bench("tm1637", 300ns);

	bench.want({});
	bench.set_key(3, true);
	bench.run_for(100ms);
	bench.chip.noise = 0x12;
	bench.run_for(50ms);
	EXPECT_EQ(bench.reported, 1U << 3);
	bench.run_for(100ms);
	EXPECT_EQ(bench.reported, 0U);
}

TEST(chip_task, a_stalled_main_thread_still_ends_up_with_the_truth)
{
	served_chip bench("tm1637", 300ns);

	bench.want({});
	for (unsigned i = 0; i < 100; i++) {
		bench.set_key(0, i % 2 == 0);
		bench.run_for(50ms, false);
	}
	bench.set_key(5, true);
	bench.run_for(50ms, false);
	bench.run_for(100ms);
	EXPECT_EQ(bench.reported, 1U << 5);
}

} // namespace tm163x
