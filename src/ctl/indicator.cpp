// SPDX-License-Identifier: MIT

#include <algorithm>

#include "tm163x/base/unicode.hpp"
#include "tm163x/ctl/targets.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {

int run_indicator(const arguments &args)
{
	// By name in lower case, as the daemon has them; nothing stands for a toggle.
	std::map<std::string, std::optional<bool>> wanted;

	if (args.words.size() % 2)
		throw failure(cause::bad_input, "indicator " + in_quotes(args.words.back()) +
							" needs on, off or toggle after it");
	for (std::size_t at = 0; at < args.words.size(); at += 2)
		wanted[lowercase(valid_utf8(args.words[at]))] =
			lowercase(plain_text(args.words[at + 1])) == "toggle"
				? std::nullopt
				: std::optional(
					  parse_switch(args.words[at + 1], "on, off or toggle"));

	const auto lacks_all = [&](const target &display) {
		return std::none_of(wanted.begin(), wanted.end(), [&](const auto &each) {
			return display.state.indicators.contains(each.first);
		});
	};
	targets chosen(args);

	// With --all it is for the displays that have any. If none has, each says what it does
	// have.
	if (!std::all_of(chosen.displays.begin(), chosen.displays.end(), lacks_all))
		chosen.displays.remove_if(lacks_all);
	return chosen.apply({ [&](target &display) {
		std::map<std::string, bool> states;

		for (const auto &[name, on] : wanted)
			states[name] = on.value_or(!display.state.indicators[name]);
		display.proxy.set_indicators(states);
	} });
}

} // namespace tm163x::ctl
