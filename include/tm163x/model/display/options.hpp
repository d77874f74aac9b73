// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The one table of the options that content can be shown with. The D-Bus API, the keys of a page,
/// MQTT, and the flags and help of tm163xctl all come from it.

#include <cstdint>
#include <span>

#include "tm163x/base/time.hpp"
#include "tm163x/model/display/content/kinds.hpp"

namespace tm163x {

/// The least that a frame, a blink or a scroll step may last.
inline constexpr milliseconds shortest_step = 10ms;

enum class option_type {
	flag,
	integer,
	/// Milliseconds. On the bus it is an integer; people may write it with a unit.
	time,
	text,
	/// A text that must be one of a few words, in any letter case.
	choice,
	/// A list of the numbers of digits.
	digits,
};

struct option_info {
	std::string_view name;
	option_type type;

	/// The range of an integer or a time, and its value if it is not given.
	std::int64_t least = 0;
	std::int64_t most = UINT32_MAX;
	unsigned default_value = 0;
	/// Whether 0 is allowed too, below that range, to turn the option off.
	bool zero_is_off = false;
	/// The words of a choice.
	std::span<const std::string_view> choices{};

	/// The only kinds of content that take it. If there is none here, all kinds do.
	std::array<const content_kind *, 3> only_for{};
	/// Whether it is about digits, which raw RAM does not have.
	bool needs_digits = false;
	/// Another option that must be given with it.
	std::string_view needs{};

	bool is_flag_of_ctl = true;
	bool is_key_of_pages = true;
	/// Whoever may publish on the broker can then give it. One that ties a content to its
	/// caller must stay closed, since that would be the bridge.
	bool is_open_to_mqtt = false;

	/// For the help: a word for its value, what it does, and what happens without it. The last
	/// is left empty where `default_value` says it.
	std::string_view value_name{};
	std::string_view help{};
	std::string_view default_text{};

	bool suits(const content_kind &kind) const;
};

std::span<const option_info> all_options();

/// Null if there is no such option.
const option_info *find_option(std::string_view name);

/// The words of a choice, such as "left, right or center".
std::string list_choices(const option_info &option);

} // namespace tm163x
