// SPDX-License-Identifier: MIT

#include "tm163x/model/display/options.hpp"

#include "tm163x/base/strings.hpp"
#include "tm163x/model/chip/command_bytes.hpp"

namespace tm163x {
namespace {

/// In the order of `enum class alignment`.
constexpr auto alignment_names = std::to_array<std::string_view>({ "left", "right", "center" });

// clang-format off
constexpr auto option_table = std::to_array<option_info>({
	{ .name = "decimals", .type = option_type::integer, .most = 15,
	  .only_for = { &kinds::number, &kinds::timer }, .is_open_to_mqtt = true,
	  .value_name = "N", .help = "show this many decimals, if they fit", .default_text = "all that fit; 0 for a timer" },

	{ .name = "zero_pad", .type = option_type::flag,
	  .only_for = { &kinds::number }, .is_open_to_mqtt = true,
	  .help = "fill the display with leading zeros" },

	{ .name = "base", .type = option_type::integer, .least = 2, .most = 16, .default_value = 10,
	  .only_for = { &kinds::number }, .is_open_to_mqtt = true,
	  .value_name = "N", .help = "the number base, 2 to 16; 16 is hex" },

	{ .name = "compact", .type = option_type::flag,
	  .only_for = { &kinds::number }, .is_open_to_mqtt = true,
	  .help = "if it does not fit, write it with k, M or G, as in 12.3k" },

	{ .name = "days", .type = option_type::flag,
	  .only_for = { &kinds::timer }, .is_open_to_mqtt = true,
	  .help = "from 48 hours on, show whole days, as in 7d" },

	{ .name = "add", .type = option_type::flag,
	  .only_for = { &kinds::timer }, .is_flag_of_ctl = false, .is_key_of_pages = false,
	  .help = "add the time to the countdown at its priority, if there is one" },
	{ .name = "prefix", .type = option_type::text,
	  .only_for = { &kinds::number, &kinds::text, &kinds::timer }, .is_open_to_mqtt = true,
	  .value_name = "LABEL", .help = "a label at the left edge, such as t", .default_text = "none" },

	{ .name = "suffix", .type = option_type::text,
	  .only_for = { &kinds::number }, .is_open_to_mqtt = true,
	  .value_name = "UNIT", .help = "a unit after the number, such as °C", .default_text = "none" },

	{ .name = "format", .type = option_type::text,
	  .only_for = { &kinds::clock }, .is_open_to_mqtt = true,
	  .value_name = "FORMAT", .help = "how to write the time, as for date(1)", .default_text = "%H:%M, with seconds if they fit" },

	{ .name = "timezone", .type = option_type::text,
	  .only_for = { &kinds::clock }, .is_open_to_mqtt = true,
	  .value_name = "ZONE", .help = "the time zone, such as Europe/Oslo", .default_text = "the system's" },

	{ .name = "blink_colon", .type = option_type::flag,
	  .only_for = { &kinds::clock, &kinds::timer, &kinds::text }, .is_open_to_mqtt = true,
	  .help = "blink the colon each second" },

	{ .name = "grids", .type = option_type::integer, .least = 1, .most = UINT8_MAX,
	  .only_for = { &kinds::ram }, .is_flag_of_ctl = false, .is_key_of_pages = false,
	  .help = "the chip takes its mode for so many grids" },

	{ .name = "priority", .type = option_type::integer, .most = UINT8_MAX,
	  .is_key_of_pages = false, .is_open_to_mqtt = true,
	  .value_name = "N", .help = "0 to 255; a higher one covers a lower one" },

	{ .name = "page", .type = option_type::flag,
	  .is_flag_of_ctl = false, .is_key_of_pages = false,
	  .help = "lie under every priority, and send no Finished signal" },

	{ .name = "page_layer", .type = option_type::integer, .most = UINT8_MAX,
	  .needs = "page", .is_flag_of_ctl = false, .is_key_of_pages = false,
	  .help = "a page of a higher layer covers those of the lower ones" },

	{ .name = "timeout_ms", .type = option_type::time,
	  .is_key_of_pages = false, .is_open_to_mqtt = true,
	  .value_name = "TIME", .help = "remove it after this long", .default_text = "never" },

	{ .name = "repeat", .type = option_type::integer, .most = UINT16_MAX,
	  .is_key_of_pages = false, .is_open_to_mqtt = true,
	  .value_name = "N", .help = "remove it after it has scrolled or played N times", .default_text = "never" },

	{ .name = "hold", .type = option_type::flag,
	  .is_key_of_pages = false,
	  .help = "keep running, and remove it when this command is stopped" },

	{ .name = "blink_ms", .type = option_type::time, .least = shortest_step.count(), .zero_is_off = true,
	  .is_open_to_mqtt = true,
	  .value_name = "TIME", .help = "blink: lit this long, then dark this long", .default_text = "no blink" },

	{ .name = "blink_digits", .type = option_type::digits,
	  .needs_digits = true, .needs = "blink_ms", .is_open_to_mqtt = true,
	  .value_name = "N,N", .help = "with --blink-ms, blink only these digits", .default_text = "all" },

	{ .name = "at", .type = option_type::integer, .most = UINT8_MAX,
	  .needs_digits = true, .is_open_to_mqtt = true,
	  .value_name = "N", .help = "start at this digit; the leftmost is 0" },

	{ .name = "width", .type = option_type::integer, .least = 1, .most = UINT8_MAX,
	  .needs_digits = true, .is_open_to_mqtt = true,
	  .value_name = "N", .help = "use only this many digits", .default_text = "to the end" },

	{ .name = "brightness", .type = option_type::integer, .most = max_brightness,
	  .is_open_to_mqtt = true,
	  .value_name = "N", .help = "the brightness while this shows, 0 to 7", .default_text = "the display's" },

	{ .name = "wake", .type = option_type::flag,
	  .is_open_to_mqtt = true,
	  .help = "light the display while this shows, even if it is off" },

	{ .name = "align", .type = option_type::choice, .choices = alignment_names,
	  .is_open_to_mqtt = true,
	  .value_name = "SIDE", .default_text = "left, but right for numbers and timers" },

	{ .name = "scroll_ms", .type = option_type::time, .least = shortest_step.count(), .default_value = 300,
	  .is_open_to_mqtt = true,
	  .value_name = "TIME", .help = "the time for each step of scrolling text" },
});
// clang-format on

} // namespace

bool option_info::suits(const content_kind &kind) const
{
	if (needs_digits && kind.is_raw_ram)
		return false;
	if (!only_for.front())
		return true;
	return contains(only_for, &kind);
}

std::span<const option_info> all_options()
{
	return option_table;
}

const option_info *find_option(std::string_view name)
{
	for (const auto &option : option_table)
		if (option.name == name)
			return &option;
	return nullptr;
}

std::string list_choices(const option_info &option)
{
	const std::vector<std::string> all_but_last(option.choices.begin(),
						    option.choices.end() - 1);

	return join(all_but_last) + " or " + std::string(option.choices.back());
}

} // namespace tm163x
