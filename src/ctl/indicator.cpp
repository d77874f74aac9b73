// SPDX-License-Identifier: MIT

#include <algorithm>

#include "tm163x/base/unicode.hpp"
#include "tm163x/ctl/targets.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {

namespace {

/// On or off for each name, which is in lower case as the daemon has it. No value means a toggle.
using indicator_changes = std::map<std::string, std::optional<bool>>;

indicator_changes read_pairs(const std::vector<std::string> &words)
{
	indicator_changes changes;

	if (words.size() % 2 != 0)
		throw failure(cause::bad_input, "indicator " + in_quotes(words.back()) +
							" needs on, off or toggle after it");
	for (std::size_t at = 0; at < words.size(); at += 2) {
		const std::string name = lowercase(valid_utf8(words[at]));
		const std::string &action = words[at + 1];

		if (lowercase(plain_text(action)) == "toggle")
			changes[name] = std::nullopt;
		else
			changes[name] = parse_switch(action, "on, off or toggle");
	}
	return changes;
}

} // namespace

int run_indicator(const arguments &args)
{
	const indicator_changes wanted = read_pairs(args.words);
	const auto lacks_all = [&](const target &display) {
		return std::none_of(wanted.begin(), wanted.end(), [&](const auto &each) {
			return display.state.indicators.contains(each.first);
		});
	};
	targets chosen(args);

	// With --all, displays that have none of the names are left out. If that is all of them,
	// they stay in, so that each can say which names it does have.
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
