// SPDX-License-Identifier: MIT

#include "daemon/state/format.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/toml/setting.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/chip/command_bytes.hpp"
#include "tm163x/model/display/options.hpp"

namespace tm163x {
namespace {

std::string format_time(const content_time &time)
{
	std::string text;

	if (time.head_start > 0ns)
		text += fmt::format("head_start_usec = {}\n", time.head_start / 1us);
	if (time.behind > 0ns)
		text += fmt::format("behind_usec = {}\n", time.behind / 1us);
	if (time.paused_at)
		text += fmt::format("paused_usec = {}\npaused_wall_usec = {}\n",
				    to_usec(time.paused_at->steady),
				    time.paused_at->wall.time_since_epoch() / 1us);
	return text;
}

std::string format_content(const saved_content &saved)
{
	const show_request &request = saved.request;
	std::vector<std::string> frames;
	std::vector<std::string> options;

	for (const auto &frame : request.frames)
		frames.push_back(string_literal(to_hex(frame)));
	for (const auto &[name, value] : request.options)
		options.push_back(string_literal(name) + " = " + format_option(value));
	return fmt::format("kind = \"{}\"\nstarted_usec = {}\ntext = {}\nvalue = \"{}\"\n"
			   "frames = [{}]\nframe_ms = {}\noptions = {{ {} }}\n{}",
			   request.kind->name, to_usec(saved.started), string_literal(request.text),
			   request.value, join(frames), request.frame_ms, join(options),
			   format_time(saved.time));
}

option_value parse_option(const setting &value)
{
	if (value.node().is_boolean())
		return value.boolean();
	if (const auto *number = value.node().as_integer())
		return number->get();
	if (value.node().is_array())
		return value.byte_list();
	return value.text();
}

/// @p limit keeps the time, and sums of such times, within what nanoseconds can hold.
microseconds parse_usec(const setting &value, std::chrono::years limit = std::chrono::years(50))
{
	const microseconds time(value.node().value_or(std::int64_t{ -1 }));

	if (time < 0us || time > limit)
		value.fail("is not a time");
	return time;
}

content_time parse_time(const section &table)
{
	content_time time;

	if (const setting *head_start = table.find("head_start_usec"))
		time.head_start = parse_usec(*head_start);
	if (const setting *behind = table.find("behind_usec"))
		time.behind = parse_usec(*behind);
	if (const setting *paused = table.find("paused_usec")) {
		// The wall clock counts from 1970, so it needs a higher limit.
		constexpr std::chrono::years wall_limit(290);
		const instant steady(parse_usec(*paused));
		const wall_instant wall(parse_usec(table.require("paused_wall_usec"), wall_limit));

		time.paused_at = { steady, wall };
	}
	return time;
}

const content_kind *parse_kind(const setting &value)
{
	const content_kind *kind = find_kind(lowercase(value.text()));

	if (!kind)
		value.fail("names no kind of content");
	return kind;
}

saved_content parse_content(const setting &entry)
{
	const section table = entry.table({ "kind", "started_usec", "text", "value", "frames",
					    "frame_ms", "options", "head_start_usec", "behind_usec",
					    "paused_usec", "paused_wall_usec" });
	const setting &value = table.require("value");
	saved_content saved;

	if (!value.number())
		value.fail("is not a number");
	saved.started = instant(parse_usec(table.require("started_usec")));
	saved.time = parse_time(table);
	saved.request.kind = parse_kind(table.require("kind"));
	saved.request.text = table.require("text").text();
	saved.request.value = *value.number();
	saved.request.frame_ms = table.require("frame_ms").integer(0, UINT32_MAX);
	for (const auto &frame : table.require("frames").list()) {
		auto segments = from_hex(frame.text());

		if (!segments)
			frame.fail("must be bytes in hex");
		saved.request.frames.push_back(std::move(*segments));
	}
	for (const auto &option : table.require("options").entries())
		saved.request.options[option.key()] = parse_option(option);
	return saved;
}

snapshot parse_snapshot(const setting &entry)
{
	const section table =
		entry.table({ "configured_brightness", "configured_text", "brightness", "power",
			      "indicators", "period", "content" });
	const auto level = [&](const char *key) {
		return static_cast<std::uint8_t>(table.require(key).integer(0, max_brightness));
	};
	snapshot saved{ { level("configured_brightness"), table.require("configured_text").text() },
			level("brightness"),
			table.require("power").boolean() };

	for (const auto &name : table.require("indicators").list())
		saved.lit_indicators.push_back(name.text());
	if (const setting *period = table.find("period"))
		saved.period = period->text();
	if (const setting *contents = table.find("content"))
		for (const auto &item : contents->list())
			saved.contents.push_back(parse_content(item));
	return saved;
}

} // namespace

std::string format_state(const saved_state &state)
{
	std::string text = fmt::format("version = {}\n", state_version);

	for (const auto &[name, saved] : state) {
		const std::string table = "display." + string_literal(name);
		std::vector<std::string> indicators;

		for (const auto &indicator : saved.lit_indicators)
			indicators.push_back(string_literal(indicator));
		text += fmt::format("\n[{}]\nconfigured_brightness = {}\nconfigured_text = {}\n"
				    "brightness = {}\npower = {}\nindicators = [{}]\n",
				    table, saved.configured.brightness,
				    string_literal(saved.configured.text), saved.brightness,
				    saved.power, join(indicators));
		if (!saved.period.empty())
			text += "period = " + string_literal(saved.period) + '\n';
		for (const auto &item : saved.contents)
			if (item.holder.empty())
				text += fmt::format("\n[[{}.content]]\n{}", table,
						    format_content(item));
	}
	return text;
}

saved_state parse_state(std::string_view text, const std::string &file)
{
	const toml::table root = parse_toml(text, file, { "display.main" });
	source_file source{ file };
	const setting document(source, "", "the state", root);
	saved_state state;

	if (root["version"].value_or(0U) != state_version)
		document.fail(fmt::format("is not in format version {}", state_version));

	const section top = document.table({ "version", "display" });

	if (const setting *displays = top.find("display"))
		for (const auto &entry : displays->entries())
			state[entry.key()] = parse_snapshot(entry);
	return state;
}

} // namespace tm163x
