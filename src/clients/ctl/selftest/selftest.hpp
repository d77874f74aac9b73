// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The parts of `tm163xctl selftest`: asking the user to press each key, and the report.

#include "clients/client/daemon_proxy.hpp"

namespace tm163x::ctl {

/// What the test saw of one key.
struct key_record {
	unsigned presses = 0;
	milliseconds longest{};
};

/// Asks the user to press each key, and fills in @p records by key number. What was recorded
/// before an error stays there.
void test_keys(daemon_proxy &daemon, const display_state &display,
	       std::map<unsigned, key_record> &records);

struct selftest_result {
	daemon_state daemon;
	/// The display before the test and after it.
	display_state before;
	display_state after;
	std::map<unsigned, key_record> keys;

	/// What the test added to one of the display's statistics.
	std::uint64_t added(const char *statistic) const
	{
		const std::uint64_t start = before.statistics.at(statistic);
		const std::uint64_t end = after.statistics.at(statistic);

		// The count starts again if the daemon restarts during the test.
		return end > start ? end - start : 0;
	}

	bool passed() const { return after.online && added("failures") == 0; }
};

/// Prints the result, with this machine's model, system and kernel. Nothing in the report
/// identifies the machine or its owner.
void print_report(const selftest_result &result, bool as_json);

} // namespace tm163x::ctl
