// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Whether a Pi that has no clock chip knows the time yet.

#include "tm163x/ctl/doctor/checks.hpp"

namespace tm163x::ctl {

/// Whether any NTP client has told the kernel that its clock is right.
bool kernel_clock_is_synchronised();

/// There is no finding for a machine that has a clock chip, or is no Pi.
/// @p root is put before each path, so that a test can supply its own /sys and /run.
std::optional<finding> check_clock(bool kernel_is_synchronised, const std::string &root = "");

} // namespace tm163x::ctl
