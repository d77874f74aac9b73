// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/client/display_proxy.hpp"

namespace tm163x::ctl {

struct key_record {
	unsigned presses = 0;
	milliseconds longest{};
};

/// Asks for each key, and notes in @p seen what comes of each, by its number.
void test_keys(daemon_proxy &daemon, display_proxy &display, const std::vector<std::string> &names,
	       std::map<unsigned, key_record> &seen);

} // namespace tm163x::ctl
