// SPDX-License-Identifier: MIT

#include "tm163x/ctl/targets.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {

int run_dismiss(const arguments &args)
{
	if (lowercase(plain_text(args.words.at(0))) == "all")
		return targets(args).apply(
			{ [](target &display) { display.proxy.dismiss_all(); } });

	const auto priority = parse_byte(args.words.at(0), "\"all\", or a priority", 255);

	return targets(args).apply({ [&](target &display) { display.proxy.dismiss(priority); } });
}

} // namespace tm163x::ctl
