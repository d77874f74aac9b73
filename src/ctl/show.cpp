// SPDX-License-Identifier: MIT

#include <algorithm>
#include <iterator>
#include <sstream>

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/line_reader.hpp"
#include "tm163x/ctl/output.hpp"
#include "tm163x/ctl/values.hpp"

namespace tm163x::ctl {
namespace {

std::vector<std::string> split_words(const std::string &line)
{
	std::istringstream stream(line);

	return { std::istream_iterator<std::string>(stream), {} };
}

request make_request(const arguments &args, const std::vector<std::string> &words)
{
	const auto name =
		std::find(content_kind_names.begin(), content_kind_names.end(), args.command);
	const std::string line = join(words, " ");
	request asked{ .kind = static_cast<content_kind>(name - content_kind_names.begin()),
		       .frame_ms = args.frame_ms,
		       .options = args.options };

	if (asked.kind == content_kind::text)
		asked.text = line;
	else if (asked.kind == content_kind::number)
		asked.value = parse_number(line);
	else if (asked.kind == content_kind::level)
		asked.value = parse_level(line);
	else if (asked.kind == content_kind::timer && !words.empty())
		asked.value = parse_seconds(line);
	else if (asked.kind == content_kind::segments)
		asked.frames = { parse_segments(line) };
	else if (asked.kind == content_kind::frames)
		for (const auto &word : words)
			asked.frames.push_back(parse_segments(word));
	return asked;
}

void show(display_proxy &display, const request &asked, bool wait, bool as_json)
{
	json_object result{ { "ok", true } };

	try {
		display.show(asked);
	} catch (const failure &error) {
		// The content is there and running, chip or no chip, so there is an end to wait
		// for.
		if (error.why != cause::offline || !wait)
			throw;
		report(error, as_json);
	}
	if (wait)
		result.emplace("reason", display.await_finish());
	if (as_json)
		print_json(result);
}

/// A feed runs for months, so a bad line or a loose wire is reported and does not end it.
int show_each_line(daemon_proxy &daemon, display_proxy &display, const arguments &args)
{
	line_reader input(daemon.loop());
	int status = 0;

	while (const auto line = input.next()) {
		try {
			show(display,
			     make_request(args, args.command == "frames" ? split_words(*line)
									 : std::vector{ *line }),
			     args.wait, args.json);
		} catch (const failure &error) {
			if (error.why == cause::denied || error.why == cause::other)
				throw;
			status = report(error, args.json);
		}
	}
	return status;
}

} // namespace

int run_show(const arguments &args)
{
	const bool reads_input = args.words == std::vector<std::string>{ "-" };
	const request asked = reads_input ? request{} : make_request(args, args.words);
	daemon_proxy daemon(args.session);
	display_proxy display(daemon, daemon.display(args.display).name);

	if (reads_input)
		return show_each_line(daemon, display, args);
	show(display, asked, args.wait || args.options.contains("hold"), args.json);
	return 0;
}

} // namespace tm163x::ctl
