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
request request_of_flags(const arguments &args)
{
	const auto name =
		std::find(content_kind_names.begin(), content_kind_names.end(), args.command->name);
	request asked{ .kind = static_cast<content_kind>(name - content_kind_names.begin()),
		       .value = args.words.empty() ? 0.0 : 1.0,
		       .frame_ms = args.frame_ms,
		       .options = args.options };

	read_options(asked);
	return asked;
}

change show(request asked, const std::vector<std::string> &words, bool wait)
{
	const std::string value = join(words, " ");
	const std::uint8_t priority = read_options(asked).priority;
	std::string warning;

	if (asked.kind == content_kind::text) {
		asked.text = value;
	} else if (asked.kind == content_kind::number || asked.kind == content_kind::level) {
		const typed_number number = asked.kind == content_kind::number ? parse_number(value)
									       : parse_level(value);

		// With --base 16, whoever types 1F hardly means one degree.
		if (!number.unit.empty() && read_options(asked).number.base != 10)
			throw bad_value(value, "a decimal number; for hex, write 0x before it");
		asked.value = number.value;
		if (!number.warning.empty() && !locale_has_decimal_comma())
			warning = number.warning;
	} else if (asked.kind == content_kind::timer && asked.value > 0) {
		asked.value = parse_seconds(value);
		// To the daemon 0 means counting up. A countdown from 0 is a blank that ends at
		// once.
		if (asked.value == 0) {
			asked.kind = content_kind::text;
			asked.options["repeat"] = std::int64_t{ 1 };
			asked.options["scroll_ms"] = std::int64_t{ shortest_step.count() };
		}
	} else if (asked.kind == content_kind::segments) {
		asked.frames = { parse_segments(value) };
	} else if (asked.kind == content_kind::frames) {
		for (const auto &frame : words)
			asked.frames.push_back(parse_segments(frame));
	}
	return { [asked, wait](target &display) { display.proxy.show(asked, wait); }, priority,
		 wait, warning };
}

} // namespace

int run_show(const arguments &args)
{
	const request blank = request_of_flags(args);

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
