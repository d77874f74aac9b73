// SPDX-License-Identifier: MIT

// The simulator judges the wire code, so each of its rules is shown here to catch a host that
// breaks it.

#include "support.hpp"
#include "tm163x/driver/sim/circuit.hpp"

namespace tm163x::sim {
namespace {

/// A host with fixed delays, on ideal lines.
struct crude_host {
	explicit crude_host(std::string_view name = "tm1637", drive dio_drive = drive::open_drain,
			    nanoseconds rise = 1ns)
		: strobed(name < "tm1635" || name > "tm1637"), wires(rise),
		  device(wires.add_chip(name, 0, 1, strobed ? std::optional(2U) : std::nullopt)),
		  clk(wires.connect(0, drive::push_pull)), dio(wires.connect(1, dio_drive)),
		  stb(wires.connect(2, drive::push_pull))
	{
		wires.call_cost = 0ns;
	}

	void move(line &wire, bool high, nanoseconds wait)
	{
		wire.set(high);
		wires.wait_until(wires.now() + wait);
	}

	void bit(bool value)
	{
		move(*clk, false, hold);
		move(*dio, value, setup);
		move(*clk, true, high_time);
	}

	void frame(const bytes &data, unsigned spare_clocks = 0)
	{
		move(strobed ? *stb : *dio, false, 5us);
		for (const unsigned byte : data)
			for (unsigned i = 0; i < (strobed ? 8U : 9U); i++)
				bit((byte | 0x100) >> i & 1);
		while (spare_clocks--)
			bit(true);
		if (!strobed)
			bit(false);
		move(strobed ? *stb : *dio, true, gap);
	}

	bool strobed;
	circuit wires;
	chip &device;
	std::unique_ptr<line> clk, dio, stb;
	nanoseconds hold = 2us, setup = 2us, high_time = 3us, gap = 5us;
};

std::optional<breach> with_timing(const char *name, const bytes &data, nanoseconds hold,
				  nanoseconds setup, nanoseconds high_time)
{
	crude_host host(name);

	host.hold = hold;
	host.setup = setup;
	host.high_time = high_time;
	host.frame(data);
	return host.device.last_breach;
}

} // namespace

TEST(simulator, decodes_a_patient_host)
{
	for (const char *name : { "tm1636", "tm1638" }) {
		crude_host host(name);

		host.frame({ 0x40 });
		host.frame({ 0xc1, 0x06, 0x5b });
		host.frame({ 0x44 });
		host.frame({ 0xc0, 0x01, 0x02 });
		host.frame({ 0x8a });
		EXPECT_EQ(to_hex(host.device.ram()).substr(0, 11), "02 06 5b 5a");
		EXPECT_EQ(host.device.control(), 0x0a);
		EXPECT_EQ(host.device.breaches(), 0U);
	}
}

TEST(simulator, a_mode_command_switches_off_and_must_be_one_of_the_chips)
{
	crude_host host("tm1628");

	host.frame({ 0x8a });
	host.frame({ 0x01 });
	EXPECT_EQ(host.device.control(), 0x02);
	EXPECT_EQ(host.device.breaches(), 0U);
	EXPECT_EQ(with_timing("tm1630", { 0x01 }, 2us, 2us, 3us), breach::bad_command);
	EXPECT_EQ(with_timing("tm1638", { 0x00 }, 2us, 2us, 3us), breach::bad_command);
}

TEST(simulator, counts_each_breach_of_timing)
{
	EXPECT_EQ(with_timing("tm1628", { 0x40 }, 225ns, 225ns, 3us), breach::clock_pulse);
	EXPECT_EQ(with_timing("tm1638", { 0x40 }, 225ns, 225ns, 3us), std::nullopt);
	EXPECT_EQ(with_timing("tm1637", { 0x40 }, 150ns, 150ns, 3us), breach::clock_pulse);
	EXPECT_EQ(with_timing("tm1637", { 0x40 }, 300ns, 300ns, 1100ns), breach::clock_rate);
	EXPECT_EQ(with_timing("tm1636", { 0x40 }, 300ns, 300ns, 1100ns), std::nullopt);
	EXPECT_EQ(with_timing("tm1637", { 0x42, 0xff }, 1us, 1us, 1500ns), breach::clock_rate);
	EXPECT_EQ(with_timing("tm1637", { 0x40 }, 2us, 50ns, 3us), breach::data_setup);
	EXPECT_EQ(with_timing("tm1637", { 0x40 }, 2us, 2us, 500ns), breach::command_wait);
	EXPECT_EQ(with_timing("tm1637", { 0x40 }, 2us, 2us, 50ns), breach::data_hold);
	EXPECT_EQ(with_timing("tm1638", { 0x40 }, 2us, 2us, 500ns), breach::strobe);
	EXPECT_EQ(with_timing("tm1639", { 0x42, 0xff, 0xff }, 2us, 2us, 1500ns),
		  breach::command_wait);
}

TEST(simulator, counts_a_short_strobe)
{
	crude_host host("tm1638");

	host.gap = 500ns;
	host.frame({ 0x40 });
	host.frame({ 0x40 });
	EXPECT_EQ(host.device.last_breach, breach::strobe);
}

TEST(simulator, counts_dio_that_moves_while_clk_is_high_on_three_wires)
{
	crude_host host("tm1638");

	host.move(*host.stb, false, 5us);
	host.move(*host.dio, false, 5us);
	EXPECT_EQ(host.device.last_breach, breach::data_while_high);
}

TEST(simulator, counts_a_clock_that_rises_before_a_keys_one_has_settled)
{
	for (const auto &[setup, expected] :
	     { std::pair(2us, std::optional(breach::key_unsettled)), { 20us, std::nullopt } }) {
		crude_host host("tm1638", drive::open_drain, 12us);

		host.device.set_key(0, true);
		host.setup = 20us;
		host.move(*host.stb, false, 5us);
		for (unsigned i = 0; i < 8; i++)
			host.bit(0x42 >> i & 1);
		host.setup = setup;
		for (unsigned i = 0; i < 8; i++)
			host.bit(true);
		EXPECT_EQ(host.device.last_breach, expected);
	}
}

TEST(simulator, counts_bad_commands)
{
	for (const bytes &frame :
	     { bytes{ 0x48 }, bytes{ 0x00 }, bytes{ 0xc6 }, bytes{ 0xc5, 1, 2 } })
		EXPECT_EQ(with_timing("tm1637", frame, 2us, 2us, 3us), breach::bad_command);

	crude_host host;

	host.frame({ 0x42, 0xff });
	EXPECT_EQ(host.device.breaches(), 0U);
	host.frame({ 0xc0, 0x01 });
	EXPECT_EQ(host.device.last_breach, breach::bad_command);
}

TEST(simulator, counts_a_broken_frame)
{
	crude_host host;

	host.frame({ 0x40 }, 3);
	EXPECT_EQ(host.device.last_breach, breach::broken_frame);
	EXPECT_EQ(with_timing("tm1638", { 0x42, 0xff, 0xff }, 2us, 2us, 3us), breach::broken_frame);
}

TEST(simulator, counts_a_host_that_drives_against_the_ack)
{
	crude_host host("tm1637", drive::push_pull);

	host.frame({ 0x40 });
	EXPECT_EQ(host.device.last_breach, breach::contention);
}

TEST(simulator, a_slow_line_defeats_a_short_fixed_delay)
{
	crude_host host("tm1637", drive::open_drain, 120us);

	host.frame({ 0x8f });
	EXPECT_EQ(host.device.control(), 0);
}

TEST(simulator, the_host_sees_a_rise_in_half_the_time)
{
	crude_host host("tm1637", drive::open_drain, 120us);

	host.move(*host.dio, false, 1ms);
	host.move(*host.dio, true, 55us);
	EXPECT_EQ(host.dio->get(), false);
	host.wires.wait_until(host.wires.now() + 10us);
	EXPECT_EQ(host.dio->get(), true);
}

} // namespace tm163x::sim
