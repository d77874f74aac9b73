// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the value to show from what a person typed, a script printed or a broker delivered.

#include <optional>

#include "tm163x/model/display/options.hpp"
#include "tm163x/model/display/request.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

/// A request on its way to the daemon.
struct typed_request {
	show_request request;
	/// A doubtful number is refused, unless this is set. It then gives a warning.
	bool takes_doubtful_number = false;
	std::string warning{};
};

/// Each puts the value that @p words give into @p result, or throws bad_value.
void read_typed_text(const std::vector<std::string> &words, typed_request &result);
void read_typed_number(const std::vector<std::string> &words, typed_request &result);
void read_typed_level(const std::vector<std::string> &words, typed_request &result);
void read_typed_time(const std::vector<std::string> &words, typed_request &result);
void read_typed_segments(const std::vector<std::string> &words, typed_request &result);
void read_typed_frames(const std::vector<std::string> &words, typed_request &result);

/// The value that @p text gives @p option, for a flag, a page and MQTT alike. Its range is left to
/// check_options(). Throws bad_value.
option_value parse_option(const option_info &option, const std::string &text);

} // namespace tm163x
