// SPDX-License-Identifier: MIT

#include "tm163x/chip/command_bytes.hpp"
#include "tm163x/ctl/targets.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {

namespace {

change change_of_brightness(const std::string &text)
{
	if (lowercase(plain_text(text)) == "auto")
		return { [](target &display) { display.proxy.follow_schedule(); } };

	const auto level = parse_byte(text, "a brightness", max_brightness);

	return { [level](target &display) { display.proxy.set_brightness(level); } };
}

} // namespace

int run_brightness(const arguments &args)
{
	if (args.reads_input())
		return targets(args).apply_each_line([](const std::string &line) {
			return plain_text(line).empty() ? std::nullopt
							: std::optional(change_of_brightness(line));
		});

	const change wanted = change_of_brightness(args.words.at(0));

	return targets(args).apply(wanted);
}

} // namespace tm163x::ctl
