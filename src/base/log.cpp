// SPDX-License-Identifier: MIT

#include "tm163x/base/log.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// In the order of log_level.
constexpr std::array log_level_names{ "emerg",   "alert",  "crit", "err",
				      "warning", "notice", "info", "debug" };

log_level current_threshold = log_level::info;

bool writes_to_journal()
{
	const char *stream = std::getenv("JOURNAL_STREAM");
	struct stat status {};

	// A child inherits the variable even if its standard error leads elsewhere.
	return stream && fstat(STDERR_FILENO, &status) == 0 &&
	       fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

std::string log_prefix(log_level level)
{
	static const bool journal = writes_to_journal();

	if (journal)
		return fmt::format("<{}>", static_cast<int>(level));
	if (level == log_level::warning)
		return "warning: ";
	if (level == log_level::debug)
		return "debug: ";
	return "";
}

} // namespace

void log(log_level level, std::string_view message)
{
	if (level > current_threshold)
		return;

	const std::string line = log_prefix(level) + printable(message) + '\n';

	std::fputs(line.c_str(), stderr);
}

bool debug_log_is_on()
{
	return current_threshold == log_level::debug;
}

log_level log_threshold()
{
	return current_threshold;
}

void set_log_threshold(log_level level)
{
	current_threshold = level;
}

const char *log_level_name(log_level level)
{
	return log_level_names.at(static_cast<std::size_t>(level));
}

std::optional<log_level> parse_log_level(std::string_view text)
{
	const auto number = to_number<std::size_t>(text);

	for (std::size_t level = 0; level < log_level_names.size(); level++)
		if (text == log_level_names[level] || number == level)
			return static_cast<log_level>(level);
	return std::nullopt;
}

} // namespace tm163x
