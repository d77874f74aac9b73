// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/command_queue.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/display/show_options.hpp"

namespace tm163x::mqtt {
namespace {

std::string action_target(const typed_request &typed)
{
	return fmt::format("content {}", show_options(typed.request).integer("priority"));
}

std::string action_target(const dismiss_content &dismiss)
{
	return dismiss.priority ? fmt::format("content {}", *dismiss.priority) : "all content";
}

std::string action_target(const set_power & /*power*/)
{
	return "power";
}

std::string action_target(const set_brightness & /*brightness*/)
{
	return "brightness";
}

std::string action_target(const set_indicator &indicator)
{
	return "indicator " + indicator.name;
}

std::string target_of(const command &wanted)
{
	const auto of_action = [](const auto &action) { return action_target(action); };

	return wanted.display + ' ' + std::visit(of_action, wanted.action);
}

} // namespace

void command_queue::push(command wanted)
{
	std::string target = target_of(wanted);

	entries_.remove_if([&](const entry &each) { return each.target == target; });
	if (entries_.size() >= max_commands)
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

void command_queue::put_back(command wanted)
{
	std::string target = target_of(wanted);

	for (const entry &each : entries_)
		if (each.target == target)
			return;
	entries_.push_front({ std::move(target), std::move(wanted) });
}

std::vector<command> command_queue::take_passing()
{
	std::vector<command> passing;

	for (const entry &each : entries_)
		if (each.wanted.is_passing)
			passing.push_back(each.wanted);
	entries_.remove_if([](const entry &each) { return each.wanted.is_passing; });
	return passing;
}

} // namespace tm163x::mqtt
