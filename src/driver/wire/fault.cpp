// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/fault.hpp"

#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

std::string shorted(const char *role, const std::string &name, bool high)
{
	return fmt::format("{} ({}) is stuck {}; look for a short to {}", role, name,
			   high ? "high" : "low",
			   high ? "the supply" : "ground, or a module without power");
}

} // namespace

std::string describe(fault what, const line_names &names)
{
	switch (what) {
	case fault::none:
		break;
	case fault::no_ack:
		return fmt::format("no ACK: the chip is unplugged or has no power; check that CLK "
				   "goes to {} and DIO to {}",
				   names.clk, names.dio);
	case fault::no_answer:
		return fmt::format("no answer: the chip is unplugged or has no power; check that "
				   "CLK goes to {}, DIO to {} and STB to {}",
				   names.clk, names.dio, names.stb);
	case fault::clk_low:
	case fault::clk_high:
		return shorted("CLK", names.clk, what == fault::clk_high);
	case fault::dio_low:
	case fault::dio_high:
		return shorted("DIO", names.dio, what == fault::dio_high);
	case fault::stb_low:
	case fault::stb_high:
		return shorted("STB", names.stb, what == fault::stb_high);
	case fault::clk_meets_dio:
		return fmt::format("CLK ({}) and DIO ({}) are shorted together; check the wires "
				   "and the solder",
				   names.clk, names.dio);
	case fault::clk_slow:
		return fmt::format("CLK ({}) rises too slowly; set clk_drive to \"push-pull\", or "
				   "fit a stronger pull-up",
				   names.clk);
	case fault::dio_slow:
		return fmt::format("DIO ({}) rises too slowly; set edge_delay_us to \"auto\", or "
				   "fit a stronger pull-up",
				   names.dio);
	case fault::controller_gone:
		return "the GPIO controller has stopped answering; check that it is still there";
	}
	return "ok";
}

} // namespace tm163x
