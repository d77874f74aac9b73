// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the keys of a page that say where its value comes from, and what is made of it.

#include "tm163x/config/page_config.hpp"
#include "tm163x/toml/setting.hpp"

namespace tm163x {

/// The least and the most for a page's times.
inline constexpr milliseconds shortest_page_time = 100ms;
inline constexpr milliseconds longest_page_time = 24h;

std::vector<std::string> page_source_keys();

/// @p entry is the page's whole table. @p page must have its kind.
void read_page_source(const setting &entry, const section &table, page_config &page);

} // namespace tm163x
