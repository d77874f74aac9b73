// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The log on standard error, and how much goes into it. Only the main thread may write to it.

#include <optional>
#include <string>
#include <string_view>

namespace tm163x {

/// The values are syslog's, so a lower one is more urgent.
enum class log_level { emergency, alert, critical, error, warning, notice, info, debug };

/**
 * Writes one line, with its level if standard error leads to the journal. Any text is safe.
 * A message that is less urgent than log_threshold() is dropped.
 */
void log(log_level level, std::string_view message);

/// Whether debug messages are written. It is cheap: ask it before making the text of one.
/// Any thread may ask, and it takes no lock.
bool debug_log_is_on();

/// The least urgent level that is written. It starts as `info`.
log_level log_threshold();
void set_log_threshold(log_level level);
/// Follows SYSTEMD_LOG_LEVEL, if that is set. A value that is no level gives a warning.
void set_log_threshold_from_environment();

/// Whether standard error leads to the journal.
bool logs_to_journal();

/// The name that syslog and systemd have for a level, such as "err".
const char *log_level_name(log_level level);
/// Takes such a name, or the level's number.
std::optional<log_level> parse_log_level(std::string_view text);
/// Says that @p text is no level, and which there are.
std::string describe_bad_log_level(std::string_view text);

} // namespace tm163x
