// SPDX-License-Identifier: MIT

#include "tm163x/pages/child_failure.hpp"

#include <algorithm>

#include <sys/stat.h>
#include <sys/wait.h>

#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// The last few lines that are not blank.
std::vector<std::string> last_lines(std::string_view printed)
{
	constexpr std::size_t tail_bytes = 4096;
	const std::size_t start = printed.size() - std::min(printed.size(), tail_bytes);
	std::vector<std::string> lines;

	for (const auto &raw : split(printed.substr(start), "\r\n")) {
		const std::string line(trim(visible_text(decode_line(raw))));

		if (!line.empty())
			lines.push_back(line);
	}
	return lines;
}

/// Errors come first. Some programs, such as vcgencmd, print theirs on standard output.
std::string last_words(const child_result &child)
{
	constexpr std::size_t longest = 200;
	std::vector<std::string> lines = last_lines(child.errors);

	if (lines.empty())
		lines = last_lines(child.output);
	return lines.empty() ? "" : valid_utf8(lines.back().substr(0, longest));
}

std::string describe_ending(int status)
{
	if (WIFEXITED(status))
		return fmt::format("exit status {}", WEXITSTATUS(status));
	return fmt::format("killed by signal {}", WTERMSIG(status));
}

/// Whether @p path is in a home folder that only its owner may look into.
bool is_in_closed_home(const std::string &path)
{
	const auto folders = split(path, "/");
	std::string home;
	struct stat status {};

	if (path.starts_with("/root/"))
		home = "/root";
	else if (path.starts_with("/home/") && folders.size() > 2)
		home = "/home/" + folders[1];
	return stat(home.c_str(), &status) == 0 && (status.st_mode & S_IXOTH) == 0;
}

/// ping has one exit status for all its errors, so only its words tell this one.
bool ping_lacks_capability(const std::string &errors)
{
	const auto lines = last_lines(errors);

	return std::any_of(lines.begin(), lines.end(), [](const std::string &line) {
		return line.find("ping: ") != line.npos &&
		       line.ends_with("Operation not permitted");
	});
}

std::string fix_for_command(const std::string &command, const child_result &child)
{
	// A command may send its errors to standard output, with 2>&1.
	const std::string &errors = child.errors.empty() ? child.output : child.errors;
	const auto words = split(command, " \t\n\"';|&<>()");

	if (std::any_of(words.begin(), words.end(), is_in_closed_home))
		return "; pages cannot see into that home folder, so put a script in "
		       "/usr/local/bin, "
		       "and a file in a folder such as /var/tmp";
	if (ping_lacks_capability(errors))
		return "; ping needs a drop-in: run sudo systemctl edit tm163x-pages, and under "
		       "[Service] add CapabilityBoundingSet=CAP_NET_RAW and "
		       "AmbientCapabilities=CAP_NET_RAW";
	return "";
}

} // namespace

std::string explain_failure(const page_config &page, const child_result &child)
{
	std::string message = last_words(child);

	if (message.empty())
		return describe_ending(child.status);
	if (page.source == page_source::file) {
		if (is_in_closed_home(page.argument))
			message += "; pages cannot see into that home folder, so put the file in a "
				   "folder such as /var/tmp";
		return message;
	}
	if (child.status != 0)
		message += " (" + describe_ending(child.status) + ')';
	return message + fix_for_command(page.argument, child);
}

} // namespace tm163x
