// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The child process that runs a page's command or reads its file.

#include <optional>

#include <sys/types.h>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/file.hpp"

namespace tm163x {

/// A child in a process group of its own, whose output is kept up to a bound. The whole group is
/// killed when the child ends, and when this object is destroyed.
class child_process {
public:
	static constexpr std::size_t max_output = 1 << 17;

	/// @p work runs in the child, and returns its exit code unless it replaces the program.
	/// @p on_end runs once the child has gone, and must not destroy this object.
	child_process(event_loop &loop, const std::function<int()> &work, callback on_end);
	~child_process();

	/// Kills the whole process group, unless the child has ended.
	void kill();

	/// From waitpid(); unset while it runs.
	std::optional<int> status() const { return status_; }
	/// Whether it was killed for printing too much.
	bool flooded() const { return output_.text.size() >= max_output; }
	const std::string &output() const { return output_.text; }
	const std::string &errors() const { return errors_.text; }

private:
	/// A pipe from the child, and what has come through it.
	struct stream {
		stream();
		/// Reads what is there, and keeps it if there is room.
		void drain();

		std::optional<unique_fd> read_end;
		std::optional<unique_fd> write_end;
		std::optional<fd_watch> watch;
		std::string text;
	};

	void watch(event_loop &loop, stream &source);
	void reap();

	stream output_;
	stream errors_;
	pid_t pid_ = -1;
	std::optional<unique_fd> pidfd_;
	std::optional<fd_watch> exit_watch_;
	std::optional<int> status_;
	callback on_end_;
};

} // namespace tm163x
