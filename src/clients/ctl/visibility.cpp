// SPDX-License-Identifier: MIT

#include "clients/ctl/visibility.hpp"

#include "clients/ctl/output.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/display/region.hpp"

namespace tm163x::ctl {
namespace {

/// The start of a command for this display.
std::string program_for(const arguments &args, const display_state &display)
{
	return fmt::format("tm163xctl{} -d {}", args.session ? " --session" : "", display.name);
}

int priority_of(const content_info &content)
{
	return content.kind == content_info::page ? page_priority : content.priority;
}

/// The digits of the content at @p priority, or all of them if there is none.
unsigned digits_at(const display_state &display, int priority)
{
	unsigned digits = 0;

	for (const auto &content : display.contents)
		if (priority_of(content) == priority)
			digits |= digit_mask(content.at, content.width);
	return digits != 0 ? digits : digit_mask(0, display.segments.size());
}

} // namespace

bool obstacle::is_same_as(const obstacle &other) const
{
	if (cover && other.cover)
		return cover->priority == other.cover->priority;
	return !cover && !other.cover;
}

std::optional<obstacle> find_obstacle(const display_state &display, std::optional<int> priority)
{
	if (!display.lit)
		return obstacle{};
	if (!priority)
		return std::nullopt;

	unsigned in_view = digits_at(display, *priority);

	for (const auto &content : display.contents) {
		// The contents are listed from the top, and an alarm may lie over a priority.
		if (priority_of(content) == *priority)
			break;
		if (priority_of(content) > *priority || content.label.is_alarm)
			in_view &= ~digit_mask(content.at, content.width);
		if (in_view == 0)
			return obstacle{ content };
	}
	return std::nullopt;
}

std::string explain(const obstacle &in_the_way, const arguments &args, const display_state &display)
{
	const std::string program = program_for(args, display);

	if (in_the_way.cover && in_the_way.cover->label.is_alarm)
		return fmt::format(
			"the alarm of page {} covers the display; to end it, run: {} snooze",
			in_the_way.cover->label.number, program);
	if (const auto &cover = in_the_way.cover)
		return fmt::format("{} covers the display; to remove it, run: {} dismiss {}",
				   describe(*cover, display), program, cover->priority);
	if (display.off_by_schedule)
		return fmt::format(
			"the schedule has switched the display off; its next entry is {}. "
			"To show something anyway, add --wake. Or run: {} on, and "
			"afterwards: {} brightness auto",
			display.next_schedule_entry, program, program);
	return fmt::format("the display is off; to switch it on, run: {} on", program);
}

std::string why_hidden(const arguments &args, const display_state &display,
		       std::optional<int> priority)
{
	const auto in_the_way = find_obstacle(display, priority);

	return in_the_way ? explain(*in_the_way, args, display) : "";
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

	if (!display.power)
		throw failure(cause::bad_input, explain(obstacle{}, args, display));
	if (!display.contents.empty() && priority_of(display.contents.front()) == top_priority)
		throw failure(cause::bad_input,
			      explain(obstacle{ display.contents.front() }, args, display));
	return display;
}

} // namespace tm163x::ctl
