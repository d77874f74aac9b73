// SPDX-License-Identifier: MIT
#pragma once

#include "tm163x/ctl/selftest/key_test.hpp"

namespace tm163x::ctl {

struct selftest_result {
	daemon_state daemon;
	display_state before, after;
	std::map<unsigned, key_record> keys;

	/// What the test added to one of the display's statistics.
	std::uint64_t added(const char *statistic) const
	{
		return after.statistics.at(statistic) -
		       std::min(after.statistics.at(statistic), before.statistics.at(statistic));
	}

	bool passed() const { return after.online && added("failures") == 0; }
};

/// Prints it, with what this machine is. Nothing in it tells whose machine that is.
void print_report(const selftest_result &result, bool as_json);

} // namespace tm163x::ctl
