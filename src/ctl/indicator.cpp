// SPDX-License-Identifier: MIT

#include <algorithm>

#include "tm163x/ctl/targets.hpp"
#include "tm163x/input/values.hpp"

namespace tm163x::ctl {

int run_indicator(const arguments &args)
{
	// The daemon keeps the names in lower case.
	const std::string name = lowercase(args.words.at(0));
	const bool toggles = lowercase(plain_text(args.words.at(1))) == "toggle";
	const bool on = !toggles && parse_switch(args.words.at(1), "on, off or toggle");
	const auto lacks_it = [&](const target &display) {
		return !display.state.indicators.contains(name);
	};
	targets chosen(args);

	// With --all it is for the displays that have it. If none has, each says what it does have.
	if (!std::all_of(chosen.displays.begin(), chosen.displays.end(), lacks_it))
		chosen.displays.remove_if(lacks_it);
	return chosen.apply({ [&](target &display) {
		display.proxy.set_indicator(args.words.at(0),
					    toggles ? !display.state.indicators[name] : on);
	} });
}

} // namespace tm163x::ctl
