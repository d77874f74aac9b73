// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What a caller asks a display to show, and the ways in which that can be refused.

#include <map>
#include <optional>
#include <stdexcept>
#include <variant>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/time.hpp"
#include "tm163x/model/display/content/kinds.hpp"

namespace tm163x {

inline constexpr std::size_t max_text_bytes = 4096;
inline constexpr std::size_t max_frames = 1024;
inline constexpr std::size_t max_page_name_bytes = 64;

/// For the contents of all displays together, as size_of() counts them.
inline constexpr std::size_t content_budget = 1 << 19;

/// Stands for the pages where a priority is asked for, since they lie under priority 0.
inline constexpr int page_priority = -1;

/// The request is sound, but there is no room for it now, and nothing has changed.
struct limit_exceeded : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/// The caller asked for something impossible, and nothing has changed.
struct bad_request : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/// Gives an option's name as one front end writes it: --blink-ms, or option "blink_ms".
using option_spelling = std::string (*)(std::string_view option);

/// What is wrong with an option. In this order, the parts make a sentence.
struct option_fault {
	std::string_view option;
	/// Such as "must be 0 to 7, not 9".
	std::string problem;
	/// A second option that the sentence names, if there is one, and the words after that.
	std::string_view other_option{};
	std::string ending{};

	std::string sentence(option_spelling spell) const;
	/// The sentence without the option that it starts with.
	std::string complaint(option_spelling spell) const;
};

/// A bad_request that one option is to blame for. what() has the wording of the D-Bus API.
struct bad_option : bad_request {
	explicit bad_option(option_fault what_is_wrong);

	option_fault fault;
};

/// std::monostate stands for any type that no option takes.
using option_value = std::variant<std::monostate, bool, std::int64_t, std::string, bytes>;
using option_map = std::map<std::string, option_value, std::less<>>;

/// As TOML writes it.
std::string format_option(const option_value &value);

/// Which page of the config a content is.
struct page_label {
	/// From 1. It is 0 for any other content.
	unsigned number = 0;
	std::string name{};
	/// It lights the display, and covers all content that has no end.
	bool is_alarm = false;
	/// As page_config has it.
	std::string identity{};

	bool operator==(const page_label &) const = default;
};

/// What a caller asked to have shown, not yet checked. This is also the form that is saved.
struct show_request {
	const content_kind *kind = &kinds::text;
	std::string text{};
	/// The number, the level, or a timer's seconds. A page's clock stands still at this Unix
	/// time, unless it is 0.
	double value = 0;
	/// An animation, or the one frame of `segments` or `ram`.
	std::vector<bytes> frames{};
	std::uint32_t frame_ms = 0;
	option_map options{};
	/// These two are only for the config's pages, which are never saved. Content that says when
	/// it began does not keep the rhythm of what it replaces. A timer may have begun long ago.
	page_label label{};
	std::optional<instant> began{};

	bool operator==(const show_request &) const = default;
};

/// What a request counts towards the budget: its bytes, and something for keeping each part.
std::size_t size_of(const show_request &request);

/// One content of a display, as the properties Contents and ContentStates list it.
struct content_info {
	std::uint8_t priority;
	std::string kind, text;
	/// Its first digit, and how many it has.
	std::uint8_t at = 0, width = 0;
	bool paused = false;
	page_label label{};

	/// The kind of a content that lies under every priority, whatever it shows.
	static constexpr const char *page = "page";

	bool operator==(const content_info &) const = default;
};

} // namespace tm163x
