// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the value to show from what a person typed, a script printed or a broker delivered.

#include <optional>

#include "tm163x/display/request.hpp"
#include "tm163x/parse/input_warning.hpp"

namespace tm163x {

/// A request on its way to the daemon.
struct typed_request {
	show_request request;
	std::optional<input_warning> warning{};
};

/// Each puts the value that @p words give into @p result, or throws bad_value.
void read_typed_text(const std::vector<std::string> &words, typed_request &result);
void read_typed_number(const std::vector<std::string> &words, typed_request &result);
void read_typed_level(const std::vector<std::string> &words, typed_request &result);
void read_typed_time(const std::vector<std::string> &words, typed_request &result);
void read_typed_segments(const std::vector<std::string> &words, typed_request &result);
void read_typed_frames(const std::vector<std::string> &words, typed_request &result);

} // namespace tm163x
