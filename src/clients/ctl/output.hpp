// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What tm163xctl prints: results on standard output, all else on standard error, and a display's
/// state for people and for programs.

#include <map>
#include <string>

#include "clients/client/daemon_proxy.hpp"
#include "clients/client/failure.hpp"
#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/json.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::ctl {

/// Writes @p text and a newline to standard output, at once.
void print_line(const std::string &text);

/// For as long as the result lives, @p action runs once nothing reads standard output.
std::unique_ptr<fd_watch> on_output_closed(event_loop &loop, const callback &action);

/// One line on standard error, after the program's name.
void print_diagnostic(const std::string &text);
/// Questions go to standard error, so that standard output is just the result.
void prompt(const std::string &text);

/// @p fault in the words of tm163xctl, where an option is a flag. @p prefix goes before it.
failure flag_failure(const option_fault &fault, const std::string &prefix = "");

/// Prints @p error on standard error, and returns its exit code.
int report(const failure &error, bool as_json);

inline void print_json(const json_fields &object)
{
	print_line(json(object).text());
}

/// Such as "main: tm1637, clock4, brightness 3, ok".
std::string headline(const display_state &display);

/// Such as `text "door" at priority 10`.
std::string describe(const content_info &content, const display_state &display);

json_fields to_json(const display_state &display);

} // namespace tm163x::ctl
