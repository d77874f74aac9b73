// SPDX-License-Identifier: MIT

#include "tm163x/ctl/targets.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {

int run_pause(const arguments &args)
{
	const bool paused = args.command->name == "pause";
	const auto priority =
		parse_byte(args.words.empty() ? "0" : args.words[0], "a priority", 255);

	return targets(args).apply(
		{ [&](target &display) { display.proxy.pause(priority, paused); } });
}

} // namespace tm163x::ctl
