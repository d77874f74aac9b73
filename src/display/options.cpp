// SPDX-License-Identifier: MIT

#include "tm163x/display/options.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/chip/command_bytes.hpp"

namespace tm163x {
namespace {

constexpr std::int64_t longest_ms = UINT32_MAX;

[[noreturn]] void refuse_option(const char *name, const std::string &why)
{
	throw bad_request(fmt::format("option \"{}\" {}", name, why));
}

/// Remembers what it was asked for, so that whatever is left over can be called unknown.
class option_reader {
public:
	explicit option_reader(const option_map &options) : options_(options) {}

	bool flag(const char *name) { return get<bool>(name, "a boolean").value_or(false); }

	template <typename Result>
	std::optional<Result> integer(const char *name, std::int64_t least, std::int64_t most)
	{
		const auto value = get<std::int64_t>(name, "an integer");

		if (value && (*value < least || *value > most))
			refuse_option(name,
				      fmt::format("must be {} to {}, not {}", least, most, *value));
		return value ? std::optional(static_cast<Result>(*value)) : std::nullopt;
	}

	std::optional<std::string> text(const char *name)
	{
		constexpr std::size_t longest = 64;
		auto value = get<std::string>(name, "a string");

		if (value && value->size() > longest)
			refuse_option(name, fmt::format("is limited to {} bytes", longest));
		return value;
	}

	std::optional<bytes> digits(const char *name)
	{
		constexpr std::size_t longest = 64;
		auto value = get<bytes>(name, "an array of bytes (ay)");

		if (value && value->size() > longest)
			refuse_option(name, fmt::format("is limited to {} entries", longest));
		return value;
	}

	void refuse_others() const
	{
		for (const auto &[name, value] : options_)
			if (std::find(known_.begin(), known_.end(), name) == known_.end())
				throw bad_request(fmt::format("unknown option {}; {}",
							      in_quotes(name),
							      suggest(name, known_)));
	}

private:
	template <typename Value>
	std::optional<Value> get(const char *name, const std::string &type)
	{
		const auto found = options_.find(name);

		known_.emplace_back(name);
		if (found == options_.end())
			return std::nullopt;
		if (!std::holds_alternative<Value>(found->second))
			refuse_option(name, "must be " + type);
		return std::get<Value>(found->second);
	}

	const option_map &options_;
	std::vector<std::string> known_;
};

alignment read_alignment(option_reader &in, content_kind kind)
{
	const bool numeric = kind == content_kind::number || kind == content_kind::timer;
	const std::string side = lowercase(in.text("align").value_or(numeric ? "right" : "left"));

	if (side == "left")
		return alignment::left;
	if (side == "right")
		return alignment::right;
	if (side == "center" || side == "centre")
		return alignment::center;
	refuse_option("align", "must be left, right or center, not " + in_quotes(side));
}

number_format read_number_format(option_reader &in)
{
	number_format format{ .decimals = in.integer<unsigned>("decimals", 0, 15),
			      .zero_pad = in.flag("zero_pad"),
			      .base = in.integer<unsigned>("base", 2, 16).value_or(10),
			      .suffix = visible_text(in.text("suffix").value_or("")) };

	if (format.base != 10 && format.decimals.value_or(0) > 0)
		refuse_option("decimals", "needs base 10");
	return format;
}

clock_format read_clock_format(option_reader &in)
{
	const std::string pattern = in.text("format").value_or("");
	const std::string name(trim(in.text("timezone").value_or("")));
	const auto zone = name.empty() ? name : find_zone(name);

	if (!zone)
		refuse_option("timezone", fmt::format("names no known zone: {}; `timedatectl "
						      "list-timezones` lists them",
						      in_quotes(name)));
	return { visible_text(pattern), *zone };
}

} // namespace

std::string format_option(const option_value &value)
{
	if (const auto *text = std::get_if<std::string>(&value))
		return string_literal(*text);
	if (const auto *number = std::get_if<std::int64_t>(&value))
		return std::to_string(*number);
	if (const auto *list = std::get_if<bytes>(&value))
		return '[' + join_numbers(*list, ", ") + ']';
	return std::get<bool>(value) ? "true" : "false";
}

region region_of(const show_options &options, const led_panel &panel)
{
	const unsigned digits = panel.digits();

	if (options.at >= digits)
		refuse_option("at", fmt::format("must be 0 to {} on this display, not {}",
						digits - 1, options.at));

	const unsigned room = digits - options.at, width = options.width.value_or(room);

	if (width > room)
		refuse_option("width", fmt::format("must be 1 to {} from digit {} of this display, "
						   "not {}",
						   room, options.at, width));
	for (const unsigned digit : options.blink_digits.value_or(bytes{}))
		if (digit >= width)
			refuse_option("blink_digits",
				      fmt::format("counts this content's own digits, 0 to {}, and "
						  "has {}",
						  width - 1, digit));
	return { panel, options.at, width };
}

show_options read_options(const show_request &request)
{
	const bool is_clock = request.kind == content_kind::clock;
	const bool is_timer = request.kind == content_kind::timer;
	option_reader in(request.options);
	show_options out;

	out.priority = in.integer<std::uint8_t>("priority", 0, 255).value_or(0);
	out.timeout = in.integer<milliseconds>("timeout_ms", 0, longest_ms).value_or(0ms);
	out.page = in.flag("page");
	out.hold = in.flag("hold");
	out.blink = in.integer<milliseconds>("blink_ms", 0, longest_ms).value_or(0ms);
	out.brightness = in.integer<std::uint8_t>("brightness", 0, max_brightness);
	out.side = read_alignment(in, request.kind);
	out.scroll = in.integer<milliseconds>("scroll_ms", shortest_step.count(), longest_ms)
			     .value_or(out.scroll);
	out.repeat = in.integer<unsigned>("repeat", 0, UINT16_MAX).value_or(0);
	// Raw RAM is past the wiring, and so knows of no digits.
	if (request.kind == content_kind::ram) {
		out.grids = in.integer<unsigned>("grids", 1, UINT8_MAX);
	} else {
		out.at = in.integer<unsigned>("at", 0, UINT8_MAX).value_or(0);
		out.width = in.integer<unsigned>("width", 1, UINT8_MAX);
		out.blink_digits = in.digits("blink_digits");
	}
	if (request.kind == content_kind::number)
		out.number = read_number_format(in);
	if (is_clock)
		out.clock = read_clock_format(in);
	if (is_clock || is_timer || request.kind == content_kind::text)
		out.blink_colon = in.flag("blink_colon");
	in.refuse_others();

	if (out.page && out.priority)
		refuse_option("page", "lies under every priority; leave the priority out");
	if (out.blink > 0ms && out.blink < shortest_step)
		refuse_option("blink_ms",
			      fmt::format("must be 0, or at least {}", shortest_step.count()));
	if (out.blink_digits && !request.options.contains("blink_ms"))
		refuse_option("blink_digits", "needs option \"blink_ms\" too, such as 500");
	if (out.repeat && (is_clock || (is_timer && request.value == 0)))
		refuse_option("repeat",
			      "needs content that comes to an end; use option \"timeout_ms\"");
	return out;
}

} // namespace tm163x
