// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// fmt::format and fmt::print, from the lightest header that has them.

#include <fmt/core.h>

// Debian 12 and 13 have fmt 9 and 10. Later versions move fmt::format to this heavier header.
#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif
