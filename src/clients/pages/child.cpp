// SPDX-License-Identifier: MIT

#include "clients/pages/child.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <fcntl.h>
#include <glob.h>
#include <pwd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tm163x/base/file.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {
namespace {

/// Prints as much as is needed of the first file that its path matches. This is a child's
/// work because even a file may block: a DS18B20 takes 750 ms.
int print_file(const page_config &page, const std::vector<reading_steps> &needs)
{
	std::array<char, 4096> block{};
	std::string contents;
	glob_t matches{};
	const bool has_match = glob(page.argument.c_str(), 0, nullptr, &matches) == 0;
	const char *path = has_match ? matches.gl_pathv[0] : page.argument.c_str();
	const int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

	if (file < 0) {
		std::perror(nullptr);
		return EXIT_FAILURE;
	}

	const auto has_enough = [&](const reading_steps &steps) {
		return is_enough_for(steps, contents);
	};

	while (!std::all_of(needs.begin(), needs.end(), has_enough)) {
		const ssize_t count = read(file, block.data(), block.size());

		if (count < 0) {
			std::perror(nullptr);
			return EXIT_FAILURE;
		}

		const auto size = static_cast<std::size_t>(count);

		if (size == 0 || write(STDOUT_FILENO, block.data(), size) < 0)
			break;
		contents.append(block.data(), size);
	}
	return EXIT_SUCCESS;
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

std::string fix_for_command(const std::string &command)
{
	const auto words = split(command, " \t\n\"';|&<>()");

	if (std::any_of(words.begin(), words.end(), is_in_closed_home))
		return "; pages cannot see into that home folder, so put a script in "
		       "/usr/local/bin, and a file in a folder such as /var/tmp";
	return "";
}

} // namespace

int do_child_work(const page_config &page, const std::vector<reading_steps> &needs,
		  fallback_user fallback)
{
	const bool needs_stand_in = fallback == fallback_user::nobody &&
				    page.source->runs_command && !getpwnam("tm163x-pages");

	give_up_root(needs_stand_in ? "nobody" : "tm163x-pages", "video");
	if (needs_stand_in && geteuid() == 0)
		throw std::runtime_error("cannot give up root: there is no user nobody");
	if (!page.source->runs_command)
		return print_file(page, needs);
	return become_shell(page.argument);
}

std::string advise_on_source(const page_config &page)
{
	constexpr const char *one_wire = "/sys/bus/w1";

	if (page.argument.find(one_wire) == std::string::npos || path_exists(one_wire))
		return "";
	return "1-Wire is off; switch it on under Interface Options in: sudo raspi-config, and "
	       "reboot";
}

std::string explain_failure(const page_config &page, const child_result &child)
{
	std::string message = last_words(child);

	if (message.empty())
		return describe_ending(child.status);
	if (!page.source->runs_command) {
		if (is_in_closed_home(page.argument))
			message += "; pages cannot see into that home folder, so put the file in a "
				   "folder such as /var/tmp";
		return message;
	}
	if (child.status != 0)
		message += " (" + describe_ending(child.status) + ')';
	return message + fix_for_command(page.argument);
}

} // namespace tm163x
