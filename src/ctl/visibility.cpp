// SPDX-License-Identifier: MIT

#include "tm163x/ctl/visibility.hpp"

#include <fmt/format.h>

#include "tm163x/ctl/summary.hpp"

namespace tm163x::ctl {

std::string why_hidden(const arguments &args, const display_state &display,
		       std::optional<int> priority)
{
	const std::string program =
		fmt::format("tm163xctl{} -d {}", args.session ? " --session" : "", display.name);

	if (!display.power)
		return fmt::format("the display is off; to switch it on, run: {} on", program);
	if (!priority || display.contents.empty() ||
	    display.contents.front().priority <= *priority ||
	    display.contents.front().kind == content_info::page)
		return "";

	const content_info &top = display.contents.front();

	return fmt::format("{} covers the display; to remove it, run: {} dismiss {}", describe(top),
			   program, top.priority);
}

option_map over_everything()
{
	return { { "priority", std::int64_t{ top_priority } }, { "hold", true } };
}

display_state borrow_display(daemon_proxy &daemon, const arguments &args)
{
	if (args.all)
		throw failure(cause::bad_input,
			      fmt::format("{} takes one display at a time; leave out --all",
					  args.command->name));

	display_state display = daemon.display(args.display);

	if (const std::string why = why_hidden(args, display, top_priority - 1); !why.empty())
		throw failure(cause::bad_input, why);
	return display;
}

} // namespace tm163x::ctl
