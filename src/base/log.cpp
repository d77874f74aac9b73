// SPDX-License-Identifier: MIT

#include "tm163x/base/log.hpp"

#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

bool writes_to_journal()
{
	const char *stream = std::getenv("JOURNAL_STREAM");
	struct stat status {};

	// A child inherits the variable even if its standard error leads elsewhere.
	return stream && fstat(STDERR_FILENO, &status) == 0 &&
	       fmt::format("{}:{}", status.st_dev, status.st_ino) == stream;
}

} // namespace

void log(log_level level, std::string_view message)
{
	static const bool journal = writes_to_journal();
	const std::string prefix = journal ? fmt::format("<{}>", static_cast<int>(level))
				   : level == log_level::warning ? "warning: "
								 : "";

	std::fputs((prefix + printable(message) + '\n').c_str(), stderr);
}

} // namespace tm163x
