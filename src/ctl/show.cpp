// SPDX-License-Identifier: MIT

#include <algorithm>
#include <clocale>

#include "tm163x/ctl/targets.hpp"
#include "tm163x/display/options.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {
namespace {

bool locale_has_decimal_comma()
{
	const bool comma =
		std::setlocale(LC_NUMERIC, "") && *std::localeconv()->decimal_point == ',';

	std::setlocale(LC_NUMERIC, "C");
	return comma;
}

/// All that the flags say. Throws bad_request if they are wrong, whatever the value may be.
show_request request_of_flags(const arguments &args)
{
	const auto name =
		std::find(content_kind_names.begin(), content_kind_names.end(), args.command->name);
	show_request request{ .kind = static_cast<content_kind>(name - content_kind_names.begin()),
			      .value = args.words.empty() ? 0.0 : 1.0,
			      .frame_ms = args.frame_ms,
			      .options = args.options };

	read_options(request);
	return request;
}

change show(show_request request, const std::vector<std::string> &words, bool wait)
{
	const std::string value = join(words, " ");
	const std::uint8_t priority = read_options(request).priority;
	std::string warning;

	if (request.kind == content_kind::text) {
		request.text = value;
	} else if (request.kind == content_kind::number || request.kind == content_kind::level) {
		const typed_number number = request.kind == content_kind::number
						    ? parse_number(value)
						    : parse_level(value);

		// With --base 16, whoever types 1F hardly means one degree.
		if (!number.unit.empty() && read_options(request).number.base != 10)
			throw bad_value(value, "a decimal number; for hex, write 0x before it");
		request.value = number.value;
		if (number.doubt != number_doubt::comma || !locale_has_decimal_comma())
			warning = number.warning;
	} else if (request.kind == content_kind::timer && request.value > 0) {
		request.value = parse_seconds(value);
		// To the daemon 0 means counting up. A countdown from 0 is a blank that ends at
		// once.
		if (request.value == 0) {
			request.kind = content_kind::text;
			request.options["repeat"] = std::int64_t{ 1 };
			request.options["scroll_ms"] = std::int64_t{ shortest_step.count() };
		}
	} else if (request.kind == content_kind::segments) {
		request.frames = { parse_segments(value) };
	} else if (request.kind == content_kind::frames) {
		for (const auto &frame : words)
			request.frames.push_back(parse_segments(frame));
	}
	return { [request, wait](target &display) { display.proxy.show(request, wait); }, priority,
		 wait, warning };
}

} // namespace

int run_show(const arguments &args)
{
	const show_request blank = request_of_flags(args);

	if (!args.reads_input()) {
		const change wanted =
			show(blank, args.words, args.wait || args.options.contains("hold"));

		return targets(args).apply(wanted);
	}

	// An empty line is a text, and a row of dark digits, but no value of any other kind.
	const bool takes_empty =
		blank.kind == content_kind::text || blank.kind == content_kind::segments;

	return targets(args).apply_each_line([&](const std::string &line) {
		const auto words = blank.kind == content_kind::frames ? split(plain_text(line))
								      : std::vector{ line };

		return takes_empty || !plain_text(line).empty()
			       ? std::optional(show(blank, words, args.wait))
			       : std::nullopt;
	});
}

} // namespace tm163x::ctl
