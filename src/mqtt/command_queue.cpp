// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/command_queue.hpp"

#include <fmt/format.h>

#include "tm163x/display/show_options.hpp"

namespace tm163x::mqtt {
namespace {

std::string target_of(const typed_request &typed)
{
	return fmt::format("content {}", show_options(typed.request).integer("priority"));
}

std::string target_of(const dismiss_content &dismiss)
{
	return dismiss.priority ? fmt::format("content {}", *dismiss.priority) : "all content";
}

std::string target_of(const set_power & /*power*/)
{
	return "power";
}

std::string target_of(const set_brightness & /*brightness*/)
{
	return "brightness";
}

std::string target_of(const set_indicator &indicator)
{
	return "indicator " + indicator.name;
}

} // namespace

void command_queue::push(command wanted)
{
	const auto describe_target = [](const auto &action) { return target_of(action); };
	std::string target = wanted.display + ' ' + std::visit(describe_target, wanted.action);

	entries_.remove_if([&](const entry &each) { return each.target == target; });
	if (entries_.size() == max_commands)
		throw limit_exceeded(fmt::format(
			"{} commands are waiting already; send it again later", max_commands));
	entries_.push_back({ std::move(target), std::move(wanted) });
}

command command_queue::pop()
{
	command oldest = std::move(entries_.front().wanted);

	entries_.pop_front();
	return oldest;
}

} // namespace tm163x::mqtt
