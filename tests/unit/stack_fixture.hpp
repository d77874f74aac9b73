// SPDX-License-Identifier: MIT
#pragma once

#include "support.hpp"
#include "tm163x/model/display/display_model.hpp"

namespace tm163x {

/// A clock board on a fake clock, which starts at 2026-03-29 00:59:00 UTC.
class stack_on_a_fake_clock : public testing::Test {
protected:
	static constexpr instant start{ 100s };
	static constexpr wall_instant wall_start{ 1774745940s };

	void show(const show_request &request, milliseconds time = 0ms,
		  const std::string &caller = "")
	{
		shown.contents().show(request, caller, start + time);
	}

	view at(milliseconds time) { return shown.advance({ start + time, wall_start + time }); }
	std::string digits_at(milliseconds time) { return to_hex(at(time).digits); }
	long long next_change(milliseconds time) { return (at(time).changes_at - start) / 1ms; }

	/// Such as "5 timeout, 0 replaced".
	std::string endings_at(milliseconds time)
	{
		std::vector<std::string> parts;

		at(time);
		for (const auto &end : shown.contents().take_endings())
			parts.push_back(std::to_string(end.priority) + ' ' +
					std::string(end.reason));
		return join(parts);
	}

	static option_value integer(std::int64_t value) { return value; }

	const chip_info &chip = *find_chip("tm1636");
	display_model shown{ chip, board_on("tm1636", "clock4"), system_zones, {}, false, start };
};

} // namespace tm163x
