// SPDX-License-Identifier: MIT
#pragma once

#include <ctime>

#include "clients/pages/page_deck.hpp"
#include "support.hpp"

namespace tm163x {

inline std::string page(const std::string &keys)
{
	return "[[display.main.page]]\n" + keys + '\n';
}

/// That time on the local clock, on Monday 5 January 2026.
inline wall_instant monday_at(int hour, int minute, int second)
{
	std::tm local{};

	local.tm_year = 126;
	local.tm_mday = 5;
	local.tm_hour = hour;
	local.tm_min = minute;
	local.tm_sec = second;
	local.tm_isdst = -1;
	return std::chrono::system_clock::from_time_t(std::mktime(&local));
}

} // namespace tm163x
