// SPDX-License-Identifier: MIT

#include "clients/ctl/output.hpp"

#include <cstdio>
#include <system_error>
#include <unistd.h>

#include "tm163x/base/format.hpp"
#include "tm163x/parse/command/flags.hpp"

namespace tm163x::ctl {
namespace {

const char *cause_name(cause why)
{
	switch (why) {
	case cause::bad_input:
		return "bad_input";
	case cause::not_running:
		return "not_running";
	case cause::offline:
		return "offline";
	case cause::denied:
		return "denied";
	case cause::bad_config:
		return "bad_config";
	case cause::timeout:
		return "timeout";
	case cause::other:
		break;
	}
	return "other";
}

/// Such as " on digits 2 to 3". It is empty if the content has the whole display.
std::string describe_digits(const content_info &content, const display_state &display)
{
	if (content.width == display.segments.size())
		return "";
	if (content.width == 1)
		return fmt::format(" on digit {}", content.at);
	return fmt::format(" on digits {} to {}", content.at, content.at + content.width - 1);
}

std::string describe_light(const display_state &display)
{
	if (display.power)
		return fmt::format("brightness {}", display.brightness);
	if (display.lit)
		return fmt::format("off but woken, at brightness {}", display.brightness);
	return "off";
}

} // namespace

void print_line(const std::string &text)
{
	if (std::puts(text.c_str()) < 0 || std::fflush(stdout) != 0)
		throw failure(cause::other, "cannot write to standard output");
}

std::unique_ptr<fd_watch> on_output_closed(event_loop &loop, const callback &action)
{
	try {
		auto watch = std::make_unique<fd_watch>(loop, STDOUT_FILENO, action);

		// An error or a hang-up is always reported.
		watch->set_events(0);
		return watch;
	} catch (const std::system_error &) {
		// A file has no reader.
		return nullptr;
	}
}

void print_diagnostic(const std::string &text)
{
	std::fprintf(stderr, "tm163xctl: %s\n", printable(text).c_str());
}

void prompt(const std::string &text)
{
	std::fputs(text.c_str(), stderr);
}

failure flag_failure(const option_fault &fault, const std::string &prefix)
{
	failure worded(cause::bad_input, prefix + fault.sentence(spell_as_flag));

	worded.is_about_option = true;
	return worded;
}

int report(const failure &error, bool as_json)
{
	const std::string message = error.what();
	const json_fields details{ { "ok", false },
				   { "error", cause_name(error.why) },
				   { "message", message } };

	if (as_json)
		std::fprintf(stderr, "%s\n", json(details).text().c_str());
	else
		print_diagnostic(message);
	return static_cast<int>(error.why);
}

std::string headline(const display_state &display)
{
	const char *simulated = display.simulated ? "simulated " : "";

	return printable(fmt::format("{}: {}{}, {}, {}, {}", display.name, simulated, display.chip,
				     display.board, describe_light(display), display.status));
}

std::string describe(const content_info &content, const display_state &display)
{
	const page_label &label = content.label;
	std::string words = content.kind;

	if (label.number != 0)
		words += fmt::format(" {}", label.number);
	if (!label.name.empty())
		words += fmt::format(" ({})", printable(label.name));
	if (!content.text.empty())
		words += ' ' + in_quotes(content.text);
	if (label.is_alarm)
		words += ", an alarm";
	else if (content.kind == content_info::page)
		words += " under every priority";
	else
		words += fmt::format(" at priority {}", content.priority);
	words += describe_digits(content, display);
	if (content.paused)
		words += ", paused";
	return words;
}

json_fields to_json(const display_state &display)
{
	std::vector<json_fields> contents;

	contents.reserve(display.contents.size());
	for (const auto &[priority, kind, text, at, width, paused, label] : display.contents) {
		contents.push_back(
			{ { "priority", priority }, { "kind", kind }, { "text", text } });
		if (width != display.segments.size())
			contents.back().insert({ { "at", at }, { "width", width } });
		if (paused)
			contents.back().emplace("paused", true);
		if (label.number != 0)
			contents.back().emplace("page", label.number);
		if (!label.name.empty())
			contents.back().emplace("name", label.name);
	}
	json_fields object{ { "name", display.name },
			    { "chip", display.chip },
			    { "board", display.board },
			    { "digits", display.segments.size() },
			    { "punctuation", display.punctuation },
			    { "text", display.text },
			    { "contents", contents },
			    { "segments", display.segments },
			    { "brightness", display.brightness },
			    { "power", display.power },
			    { "indicators", display.shown_indicators() },
			    { "online", display.online },
			    { "status", display.status },
			    { "simulated", display.simulated },
			    { "keys", display.keys },
			    { "statistics", display.statistics } };

	if (display.lit && !display.power)
		object.emplace("woken", true);
	return object;
}

} // namespace tm163x::ctl
