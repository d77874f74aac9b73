// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What a page's child process does: it gives up root, then runs a command or prints a file.

#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// A child of root always becomes the pages' user. This is what a command runs as if the machine
/// has no such user, as before the package is installed.
enum class fallback_user { root, nobody };

/// Call this only in the child. It returns the exit code, unless it replaces the program.
int do_child_work(const page_config &page, fallback_user fallback);

} // namespace tm163x
