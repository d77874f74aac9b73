// SPDX-License-Identifier: MIT
/// @file
/// Tells whether anything has set the system clock since the boot. A Pi boots with an old time.
#pragma once

#include <string>

#include "tm163x/base/time.hpp"

namespace tm163x {

/// Whether any NTP client has told the kernel that its clock is right.
bool kernel_clock_is_synchronised();

/**
 * When this was first called in this boot, if neither NTP, nor a person, nor a clock chip has set
 * the clock. Otherwise it is `never`.
 *
 * The first call leaves a note in /run/tm163x-clock, which only a boot makes. Without that folder,
 * the clock may have been set before anyone looked, so it counts as set. @p root is put before each
 * path, so that a test can supply its own /sys and /run.
 */
instant clock_unset_since(const moment &now, bool kernel_is_synchronised,
			  const std::string &root = "");

} // namespace tm163x
