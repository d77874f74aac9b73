// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <map>
#include <stdexcept>
#include <variant>

#include "tm163x/base/strings.hpp"

namespace tm163x {

inline constexpr std::size_t max_text_bytes = 4096;
inline constexpr std::size_t max_frames = 1024;

/// For the contents of all displays together, as size_of() counts them.
inline constexpr std::size_t content_budget = 1 << 19;

/// The request is sound, but there is no room for it now, and nothing has changed.
struct limit_exceeded : std::runtime_error {
	using std::runtime_error::runtime_error;
};

/// The caller asked for something impossible, and nothing has changed.
struct bad_request : std::runtime_error {
	using std::runtime_error::runtime_error;
};

enum class content_kind { text, number, level, clock, timer, segments, frames, ram };

/// These are also the names in the state file.
inline constexpr std::array<std::string_view, 8> content_kind_names{ "text",   "number", "level",
								     "clock",  "timer",  "segments",
								     "frames", "ram" };

inline std::string name_of(content_kind kind)
{
	return std::string(content_kind_names[static_cast<std::size_t>(kind)]);
}

/// std::monostate stands for any type that no option takes.
using option_value = std::variant<std::monostate, bool, std::int64_t, std::string, bytes>;
using option_map = std::map<std::string, option_value>;

/// What a caller asked to have shown, not yet checked. This is also the form that is saved.
struct show_request {
	content_kind kind = content_kind::text;
	std::string text{};
	/// The number, the level, or a timer's seconds.
	double value = 0;
	/// An animation, or the one frame of `segments` or `ram`.
	std::vector<bytes> frames{};
	std::uint32_t frame_ms = 0;
	option_map options{};

	bool operator==(const show_request &) const = default;
};

/// What a request counts towards the budget: its bytes, and something for keeping each part.
inline std::size_t size_of(const show_request &request)
{
	std::size_t size = 512 + request.text.size() + 64 * request.options.size();

	for (const auto &frame : request.frames)
		size += 16 + frame.size();
	return size;
}

/// One content of a display, as the properties Contents and ContentStates list it.
struct content_info {
	std::uint8_t priority;
	std::string kind, text;
	/// Its digits.
	std::uint8_t at = 0, width = 0;
	bool paused = false;

	/// The kind of the content that lies under every priority, whatever it shows.
	static constexpr const char *page = "page";

	bool operator==(const content_info &) const = default;
};

} // namespace tm163x
