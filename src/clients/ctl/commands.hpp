// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What tm163xctl does for each of its commands.

#include "tm163x/parse/command/commands.hpp"

namespace tm163x::ctl {

/// Each returns the exit code, or throws a failure. This one is for every command that changes a
/// display.
int run_change(const arguments &args);
int run_status(const arguments &args);
int run_variable(const arguments &args);
int run_keys(const arguments &args);
int run_watch(const arguments &args);
int run_identify(const arguments &args);
int run_doctor(const arguments &args);
int run_selftest(const arguments &args);
int run_reload(const arguments &args);
int run_help(const arguments &args);

} // namespace tm163x::ctl
