// SPDX-License-Identifier: MIT

#include "tm163x/ctl/visibility.hpp"

#include <fmt/format.h>

#include "tm163x/ctl/summary.hpp"

namespace tm163x::ctl {
namespace {

std::string program_for(const arguments &args, const display_state &display)
{
	return fmt::format("tm163xctl{} -d {}", args.session ? " --session" : "", display.name);
}

std::string blame(const arguments &args, const display_state &display, const content_info &top)
{
	return fmt::format("{} covers the display; to remove it, run: {} dismiss {}",
			   describe(top, display), program_for(args, display), top.priority);
}

int rank(const content_info &content)
{
	return content.kind == content_info::page ? -1 : content.priority;
}

unsigned digit_set(std::size_t at, std::size_t width)
{
	return ((1U << width) - 1) << at;
}

} // namespace

std::string why_hidden(const arguments &args, const display_state &display,
		       std::optional<int> priority)
{
	unsigned in_view = digit_set(0, display.segments.size());

	if (!display.power)
		return fmt::format("the display is off; to switch it on, run: {} on",
				   program_for(args, display));
	if (!priority)
		return "";
	for (const auto &each : display.contents)
		if (rank(each) == priority)
			in_view = digit_set(each.at, each.width);
	for (const auto &each : display.contents)
		if (rank(each) > priority && !(in_view &= ~digit_set(each.at, each.width)))
			return blame(args, display, each);
	return "";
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

	if (const std::string why = why_hidden(args, display, std::nullopt); !why.empty())
		throw failure(cause::bad_input, why);
	if (!display.contents.empty() && rank(display.contents.front()) == top_priority)
		throw failure(cause::bad_input, blame(args, display, display.contents.front()));
	return display;
}

} // namespace tm163x::ctl
