// SPDX-License-Identifier: MIT

#include "tm163x/pages/process.hpp"

#include <array>
#include <csignal>
#include <cstdio>

#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <pwd.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

namespace tm163x {
namespace {

/// Root, running `doctor` or `pages` by hand, lends a page no more than its service would.
bool become_service_user()
{
	const passwd *user = geteuid() == 0 ? getpwnam("tm163x-pages") : nullptr;

	if (!user)
		return true;

	const uid_t uid = user->pw_uid;
	const gid_t gid = user->pw_gid;
	const group *video = getgrnam("video");

	return setgroups(video ? 1 : 0, video ? &video->gr_gid : nullptr) == 0 &&
	       setgid(gid) == 0 && setuid(uid) == 0;
}

[[noreturn]] void become_child(int output, int errors, const std::function<int()> &work)
{
	sigset_t none;

	setpgid(0, 0);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, nullptr);
	std::signal(SIGPIPE, SIG_DFL);
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	// With the bus socket, a child that hangs would keep a dead parent's page on the display.
	closefrom(STDERR_FILENO + 1);
	if (!become_service_user()) {
		std::perror("cannot give up root");
		_exit(EXIT_FAILURE);
	}
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	_exit(work());
}

} // namespace

child_process::stream::stream()
{
	std::array<int, 2> ends{ -1, -1 };

	if (pipe2(ends.data(), O_CLOEXEC) < 0)
		throw_errno("pipe");
	read_end.emplace(ends[0], "pipe");
	write_end.emplace(ends[1], "pipe");
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

void child_process::stream::drain()
{
	std::array<char, 4096> block{};

	for (ssize_t count; text.size() < max_output &&
			    (count = read(read_end->get(), block.data(), block.size())) > 0;)
		text.append(block.data(), static_cast<std::size_t>(count));
}

child_process::child_process(event_loop &loop, const std::function<int()> &work, callback on_end)
	: pid_(fork()), on_end_(std::move(on_end))
{
	if (pid_ < 0)
		throw_errno("cannot start a process");
	if (pid_ == 0)
		become_child(output_.write_end->get(), errors_.write_end->get(), work);

	// Both do this, so that the group is there whichever runs first.
	setpgid(pid_, pid_);
	try {
		pidfd_.emplace(static_cast<int>(syscall(SYS_pidfd_open, pid_, 0)), "pidfd_open");
	} catch (const std::exception &) {
		kill();
		waitpid(pid_, nullptr, 0);
		throw;
	}
	exit_.emplace(loop, pidfd_->get(), [this] { reap(); });
	watch(loop, output_);
	watch(loop, errors_);
}

child_process::~child_process()
{
	if (status_)
		return;

	pollfd gone{ pidfd_->get(), POLLIN, 0 };

	// A child that is stuck in the kernel cannot be waited for.
	kill();
	poll(&gone, 1, 100);
	waitpid(pid_, nullptr, WNOHANG);
}

/// The write ends stay open here, so a stream never reports its end: the child's exit does.
void child_process::watch(event_loop &loop, stream &source)
{
	source.watch.emplace(loop, source.read_end->get(), [this, &source] {
		source.drain();
		if (source.text.size() >= max_output) {
			source.watch->disable();
			kill();
		}
	});
}

void child_process::kill()
{
	if (!status_)
		::kill(-pid_, SIGKILL);
}

void child_process::reap()
{
	int status = 0;

	// Until the child is waited for, its number cannot pass to another group.
	kill();
	waitpid(pid_, &status, 0);
	status_ = status;
	for (stream *source : { &output_, &errors_ }) {
		source->drain();
		source->watch->disable();
	}
	exit_->disable();
	on_end_();
}

} // namespace tm163x
