// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/display/number_format.hpp"
#include "tm163x/display/request.hpp"
#include "tm163x/display/time_text.hpp"

namespace tm163x {

/// The least that a frame, a blink or a scroll step may last.
inline constexpr milliseconds shortest_step = 10ms;

/// The options of a request, checked and with their defaults. A time or count of 0 is "none".
struct show_options {
	std::uint8_t priority = 0;
	/// It lies under every priority, and comes and goes without a Finished signal.
	bool page = false;
	milliseconds timeout{};
	bool hold = false;
	unsigned at = 0;
	/// Unset for all the digits from `at` on.
	std::optional<unsigned> width;
	milliseconds blink{};
	/// Unset if all blink.
	std::optional<bytes> blink_digits;
	std::optional<std::uint8_t> brightness;
	alignment side = alignment::left;
	milliseconds scroll = 300ms;
	unsigned repeat = 0;
	/// For raw RAM: the chip takes the mode for so many, and not that of the panel.
	std::optional<unsigned> grids;
	number_format number;
	clock_format clock;
	bool blink_colon = false;
};

/// As TOML writes it.
std::string format_option(const option_value &value);

/// Throws a bad_request that names the option at fault.
show_options read_options(const show_request &request);

/// The digits that the options ask for. Throws a bad_request if the panel lacks any.
region region_of(const show_options &options, const led_panel &panel);

} // namespace tm163x
