// SPDX-License-Identifier: MIT

#include "tm163x/base/log.hpp"

#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>

#include <sys/stat.h>
#include <unistd.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// In the order of log_level.
constexpr std::array log_level_names{ "emerg",   "alert",  "crit", "err",
				      "warning", "notice", "info", "debug" };

std::atomic<log_level> current_threshold{ log_level::info };

std::string log_prefix(log_level level)
{
	static const bool journal = logs_to_journal();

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
	if (level > log_threshold())
		return;

	const std::string line = log_prefix(level) + printable(message) + '\n';

	std::fputs(line.c_str(), stderr);
}

bool debug_log_is_on()
{
	return log_threshold() == log_level::debug;
}

log_level log_threshold()
{
	return current_threshold.load(std::memory_order_relaxed);
}

void set_log_threshold(log_level level)
{
	current_threshold = level;
}

void set_log_threshold_from_environment()
{
	const char *text = std::getenv("SYSTEMD_LOG_LEVEL");

	if (!text || *text == '\0')
		return;

	const std::optional<log_level> level = parse_log_level(text);

	if (level)
		set_log_threshold(*level);
	else
		log(log_level::warning, "SYSTEMD_LOG_LEVEL: " + describe_bad_log_level(text));
}

bool logs_to_journal()
{
	const char *stream = std::getenv("JOURNAL_STREAM");
	struct stat status {};

	// A child inherits the variable even if its standard error leads elsewhere.
	return stream && fstat(STDERR_FILENO, &status) == 0 &&
	       fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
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

std::string describe_bad_log_level(std::string_view text)
{
	const std::vector<std::string> names(log_level_names.begin(), log_level_names.end());

	return fmt::format("{} is not a log level; use one of: {}", in_quotes(text), join(names));
}

} // namespace tm163x
