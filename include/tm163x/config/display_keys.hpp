// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The keys of a [display.NAME] table, and advice for one that has landed outside it.

#include "tm163x/toml/setting.hpp"

namespace tm163x {

std::vector<std::string> display_keys();

/// Throws for a display's key at the top of the file, or in a table such as [daemon].
/// @param top_keys the tables that the file may have
void refuse_stray_display_keys(const setting &root, const std::vector<std::string> &top_keys);

/// Throws for `text` in a page. Unlike other keys of the display, it cannot just be moved up.
void refuse_text_in_pages(const setting &pages);

} // namespace tm163x
