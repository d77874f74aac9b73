// SPDX-License-Identifier: MIT

// An upgrade reads the files that the release before has written. Their fields have a NUL between
// them: "version 1", the monotonic time of the start in microseconds, and the name of the on_end.
// Then, for each of its steps: "action" or "command", the display, and the text.

#include "clients/actions/pending_ends.hpp"

#include "tm163x/parse/command/commands.hpp"

namespace tm163x {
namespace {

constexpr std::string_view hook_file_prefix = "hook-";
constexpr std::string_view field_end("\0", 1);

} // namespace

std::string format_pending_end(const pending_end &pending)
{
	std::vector<std::string> fields{ "version 1", std::to_string(to_usec(pending.started)),
					 pending.on_end.name };

	for (const action_step &step : pending.on_end.steps)
		fields.insert(fields.end(),
			      { step.command ? "action" : "command", step.display, step.text });
	return join(fields, field_end);
}

std::optional<pending_end> parse_pending_end(std::string_view text)
{
	const std::vector<std::string> fields = split(text, field_end);

	if (fields.size() < 3 || fields.size() % 3 != 0 || fields[0] != "version 1")
		return std::nullopt;

	const auto usec = to_number<std::int64_t>(fields[1]);
	action_steps steps;

	try {
		for (std::size_t at = 3; at < fields.size(); at += 3) {
			steps.push_back({ .text = fields[at + 2], .display = fields[at + 1] });
			if (fields[at] == "command")
				continue;

			const arguments args = parse_action(steps.back().text);

			steps.back().command = args.command->read(args).command;
		}
	} catch (const std::runtime_error &) {
		return std::nullopt;
	}
	if (!usec || *usec < 0 || microseconds(*usec) > std::chrono::years(200))
		return std::nullopt;
	return pending_end{ instant(microseconds(*usec)), { fields[2], steps } };
}

std::map<std::string, pending_end> load_pending_ends(const runtime_folder &folder)
{
	std::map<std::string, pending_end> ends;

	for (const std::string &name : folder.list()) {
		// A name with a dot is that of a file that was never finished.
		if (!name.starts_with(hook_file_prefix) || name.find('.') != name.npos)
			continue;

		const std::string identity = name.substr(hook_file_prefix.size());

		folder.load(name, [&](const std::string &text) {
			const std::optional<pending_end> pending = parse_pending_end(text);

			if (!pending)
				throw std::runtime_error("it is damaged");
			ends.emplace(identity, *pending);
		});
	}
	return ends;
}

std::string pending_end_file(const std::string &identity)
{
	return std::string(hook_file_prefix) + identity;
}

} // namespace tm163x
