// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Starts a child process, collects what it prints, and ends it with all that it has started.

#include <optional>
#include <string>
#include <vector>

#include <sys/types.h>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/file.hpp"

namespace tm163x {

/// All that a child process left behind.
struct child_result {
	/// From waitpid().
	int status = 0;
	std::string output{};
	std::string errors{};
};

/// The last line that the child printed, fit for a message. Errors come first.
std::string last_words(const child_result &child);

/// Such as "exit status 2".
std::string describe_ending(int status);

/// Replaces this program with a shell that runs @p command. Call it only in a child. If it fails,
/// it returns an exit code.
int become_shell(const std::string &command);

/// For when root runs a service by hand: the child takes the rights that it would have under
/// systemd, if there is such a @p user, with @p extra_group if that is not null. It also ends when
/// its parent does. Call this only in a child. Throws std::system_error.
void give_up_root(const char *user, const char *extra_group = nullptr);

struct child_options {
	/// How much to keep of what it prints, and of its errors.
	std::size_t max_output_bytes;
	/// If it prints more, it goes on, and only the end is kept. Otherwise it is killed.
	bool may_print_more = false;
	/// When it ends, whatever it has started is killed.
	bool kills_leftovers = false;
};

/// A child in a session of its own. If it still runs when this object is destroyed, the whole
/// session is killed.
class child_process {
public:
	/// Both ends of two pipes, and a pidfd. They are closed when this object is destroyed.
	static constexpr std::size_t descriptor_count = 5;

	/// @p work runs in the child, and returns its exit code unless it replaces the program.
	/// @p on_end runs once the child has gone, and may destroy this object.
	child_process(event_loop &loop, const std::function<int()> &work,
		      const child_options &options, callback on_end);
	~child_process();

	/// Kills the whole session, unless the child has ended.
	void kill();
	/// Sends the whole session SIGTERM, and kills what is left of it after @p grace. The child
	/// counts as ended only when all of it has gone.
	void terminate(milliseconds grace);

	/// For a child that has ended.
	child_result result() const { return { status_.value_or(0), output_.text, errors_.text }; }

private:
	/// A pipe from the child, and what has come through it.
	struct stream {
		stream();
		/// Reads what is there, as far as there is room.
		void drain(const child_options &options);

		std::optional<unique_fd> read_end;
		std::optional<unique_fd> write_end;
		std::optional<fd_watch> watch;
		std::string text;
	};

	void watch(event_loop &loop, stream &source);
	void on_exit();
	void check_on_termination();
	void reap();

	stream output_;
	stream errors_;
	const child_options options_;
	pid_t pid_ = -1;
	std::optional<unique_fd> pidfd_;
	std::optional<fd_watch> exit_watch_;
	std::optional<int> status_;
	callback on_end_;
	event_loop &loop_;
	/// These two are for terminate().
	instant kill_at_ = never;
	std::optional<timer> next_check_;
	bool has_exited_ = false;
};

} // namespace tm163x
