// SPDX-License-Identifier: MIT

#include "tm163x/ctl/targets.hpp"

namespace tm163x::ctl {

int run_power(const arguments &args)
{
	const bool on = args.command->name == "on";

	return targets(args).apply({ [on](target &display) { display.proxy.set_power(on); } });
}

} // namespace tm163x::ctl
