// SPDX-License-Identifier: MIT

#include "clients/mqtt/commands.hpp"

#include "clients/mqtt/topics.hpp"
#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/model/display/show_options.hpp"
#include "tm163x/parse/command/commands.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::mqtt {
namespace {

constexpr std::int64_t message_priority = 1;

struct command_input {
	const display_state &display;
	/// The payload as one line of UTF-8.
	std::string line;
	/// The same with tabs where its lines ended, so that two numbers cannot pass for one.
	std::string columns;
	/// What stood for the + of the topic's filter.
	std::string name;

	bool is_blank() const { return plain_text(line).empty(); }
};

display_command dismissal_of(std::uint8_t priority)
{
	return { .verb = command_verb::dismiss, .priority = priority };
}

std::vector<received_command> read_text(const command_input &input)
{
	if (input.is_blank())
		return { { dismissal_of(0) } };
	return { { command_to_show({ .kind = &kinds::text, .text = input.line }) } };
}

std::vector<received_command> read_number(const command_input &input)
{
	typed_request number{ { .kind = &kinds::number } };

	if (input.is_blank())
		return { { dismissal_of(0) } };
	read_typed_number({ input.columns }, number);
	return { { command_to_show(number.request) } };
}

std::vector<received_command> read_message(const command_input &input)
{
	show_request text{ .kind = &kinds::text, .text = input.line };

	if (input.is_blank())
		return { { .command = dismissal_of(message_priority), .is_transient = true } };
	text.options["priority"] = message_priority;
	return { { .command = command_to_show(text), .is_transient = true, .is_message = true } };
}

std::vector<received_command> read_show(const command_input &input)
{
	return { read_show_json(input.line) };
}

std::vector<received_command> read_light(const command_input &input)
{
	return read_light_json(input.line);
}

std::vector<received_command> read_indicator(const command_input &input)
{
	std::vector<std::string> known;

	for (const auto &[name, is_on] : input.display.indicators) {
		if (as_topic_level(name) == lowercase(input.name)) {
			display_command change{ command_verb::change_indicators };

			change.indicators[name] = parse_switch(input.line, "ON or OFF");
			return { { change } };
		}
		known.push_back(as_topic_level(name));
	}
	if (known.empty())
		throw bad_request("this display has no indicators");
	throw bad_request(fmt::format("unknown indicator {}; {}", in_quotes(input.name),
				      suggest(input.name, known)));
}

/// As `tm163xctl NAME WORDS` does. It is the press of a button, and so no state.
std::vector<received_command> read_as_command(std::string_view name, std::vector<std::string> words)
{
	arguments args;

	args.command = &find_command(name);
	args.words = std::move(words);
	return { { .command = args.command->read(args).command, .is_transient = true } };
}

std::vector<received_command> read_page(const command_input &input)
{
	return read_as_command("page", { input.line });
}

std::vector<received_command> read_snooze_or_stop(const command_input &input)
{
	if (lowercase(plain_text(input.line)) == "stop")
		return read_as_command("snooze", {});
	try {
		return read_as_command("snooze", { input.line });
	} catch (const bad_value &error) {
		throw bad_value(std::string(error.what()) + "; to end the alarm, send stop");
	}
}

std::vector<received_command> read_variable(const command_input &input)
{
	return read_as_command("variable", { input.name, input.line });
}

std::vector<received_command> read_follow_schedule(const command_input & /*input*/)
{
	return read_as_command("brightness", { "auto" });
}

struct command_topic {
	std::string_view filter;
	std::vector<received_command> (*read)(const command_input &);
	/// Whether an empty payload clears something. If not, it only deletes a retained message.
	bool takes_empty = false;
};

// clang-format off
constexpr auto command_topics = std::to_array<command_topic>({
	{ "text/set",        read_text,    true },
	{ "number/set",      read_number,  true },
	{ "message",         read_message, true },
	{ "show",            read_show },
	{ "light/set",       read_light },
	{ "indicator/+/set", read_indicator },
	{ "page/set",        read_page },
	{ "snooze",          read_snooze_or_stop },
	{ "follow_schedule", read_follow_schedule },
	{ "variable/+/set",  read_variable },
});
// clang-format on

/// If @p tail matches @p filter, the level that stands for its +, or "" if it has none.
std::optional<std::string> match_filter(std::string_view filter, std::string_view tail)
{
	const std::size_t plus = filter.find('+');

	if (plus == std::string_view::npos)
		return filter == tail ? std::optional<std::string>("") : std::nullopt;
	if (!tail.starts_with(filter.substr(0, plus)))
		return std::nullopt;
	tail.remove_prefix(plus);

	const std::string_view level = tail.substr(0, tail.find('/'));

	if (tail.substr(level.size()) != filter.substr(plus + 1))
		return std::nullopt;
	return std::string(level);
}

const command_topic *find_command_topic(std::string_view tail)
{
	for (const command_topic &topic : command_topics)
		if (match_filter(topic.filter, tail))
			return &topic;
	return nullptr;
}

/// The daemon checks this too, but by then a bad command would have displaced a good one.
void check_content(const show_request &request, const display_state &display)
{
	check_options(request, system_zones);
	show_options(request).width_on(static_cast<unsigned>(display.segments.size()));
	if (request.text.size() > max_text_bytes)
		throw bad_request(fmt::format("the text has {} bytes; the limit is {}",
					      request.text.size(), max_text_bytes));
}

} // namespace

std::vector<std::string> command_filters()
{
	std::vector<std::string> filters;

	filters.reserve(command_topics.size());
	for (const command_topic &topic : command_topics)
		filters.emplace_back(topic.filter);
	return filters;
}

bool is_command_topic(std::string_view tail)
{
	return find_command_topic(tail) != nullptr;
}

std::vector<received_command> read_commands(const display_state &display, std::string_view tail,
					    const message &received)
{
	const command_topic *topic = find_command_topic(tail);

	if (!topic || (received.size == 0 && !topic->takes_empty))
		return {};
	if (received.size > max_command_bytes)
		throw bad_request(fmt::format("the payload has {} bytes; the limit is {}",
					      received.size, max_command_bytes));

	const std::vector<std::string> lines = split(decode_text(received.payload), "\r\n");
	std::vector<received_command> commands =
		topic->read({ display, join(lines, " "), join(lines, "\t"),
			      match_filter(topic->filter, tail).value_or("") });

	for (received_command &each : commands) {
		if (each.command.verb == command_verb::show)
			check_content(each.command.content, display);
		each.display = display.name;
		each.origin = tail;
		each.arrived = received.arrived;
	}
	if (received.is_retained)
		std::erase_if(commands,
			      [](const received_command &each) { return each.is_transient; });
	return commands;
}

std::string subject_of(const received_command &wanted)
{
	// It builds on the command before it, and so undoes none.
	if (wanted.command.content.options.contains("add"))
		return "";
	switch (wanted.command.verb) {
	case command_verb::show:
	case command_verb::dismiss:
		return fmt::format("content {}", wanted.command.priority);
	case command_verb::dismiss_all:
		return "all content";
	case command_verb::change_indicators:
		return "indicator " + join(wanted.command.indicator_names());
	case command_verb::switch_on:
	case command_verb::switch_off:
		return "power";
	case command_verb::set_brightness:
		return "brightness";
	default:
		return wanted.origin;
	}
}

} // namespace tm163x::mqtt
