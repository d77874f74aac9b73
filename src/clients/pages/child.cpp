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
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {
namespace {

std::size_t most_children()
{
	// A shell and a pipeline of two commands, this many times, fit the unit's TasksMax.
	constexpr rlim_t upper_limit = 64;
	// For the bus, the event loop, and the files that are read without a child.
	constexpr rlim_t reserved_descriptors = 32;
	rlimit descriptors{};

	if (getrlimit(RLIMIT_NOFILE, &descriptors) < 0 ||
	    descriptors.rlim_cur < reserved_descriptors)
		return 1;

	const rlim_t room =
		(descriptors.rlim_cur - reserved_descriptors) / child_process::descriptor_count;

	return static_cast<std::size_t>(std::clamp<rlim_t>(room, 1, upper_limit));
}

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

child_queue::ticket::ticket(child_queue &queue, callback on_turn)
	: queue_(queue), on_turn_(std::move(on_turn))
{
	queue_.waiting_.push_back(this);
	queue_.next_start_.run_soon();
}

child_queue::ticket::~ticket()
{
	if (has_turn_)
		queue_.running_--;
	else
		queue_.waiting_.remove(this);
	if (!queue_.waiting_.empty())
		queue_.next_start_.run_soon();
}

child_queue::child_queue(event_loop &loop)
	: limit_(most_children()), next_start_(loop, [this] { start_next(); })
{
}

/// One child starts at a time, so that the loop serves the pages and the bus between any two.
void child_queue::start_next()
{
	if (waiting_.empty() || running_ == limit_)
		return;

	ticket &first = *waiting_.front();

	waiting_.pop_front();
	if (!waiting_.empty())
		next_start_.set(monotonic_now());
	running_++;
	first.has_turn_ = true;
	// This may destroy the ticket.
	std::exchange(first.on_turn_, nullptr)();
}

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
