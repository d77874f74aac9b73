// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads those keys of a page that are in the table of options.

#include "tm163x/config/config.hpp"
#include "tm163x/toml/setting.hpp"

namespace tm163x {

/// Adds them to @p shown, whose kind must be set. A fault is told at the line of its key.
void read_page_options(const section &page, const display_config &display, show_request &shown);

} // namespace tm163x
