// SPDX-License-Identifier: MIT

#include "clients/process/child_process.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <grp.h>
#include <list>
#include <pwd.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <tuple>
#include <unistd.h>

#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

bool is_zombie(pid_t process)
{
	try {
		const std::string status = read_file(fmt::format("/proc/{}/stat", process), 512);

		// The state follows the name, which is in brackets.
		return status.compare(status.rfind(')') + 1, 2, " Z") == 0;
	} catch (const std::system_error &) {
		return true;
	}
}

std::vector<pid_t> session_members(pid_t leader)
{
	std::vector<pid_t> members;
	std::error_code ignored;

	for (const auto &entry : std::filesystem::directory_iterator("/proc", ignored)) {
		const auto process = to_number<pid_t>(entry.path().filename().native());

		if (process && getsid(*process) == leader)
			members.push_back(*process);
	}
	return members;
}

/// Kills @p process and all that is below it, and adds them to @p killed.
void kill_tree(pid_t process, std::set<pid_t> &killed)
{
	constexpr std::size_t longest_list = 65536;
	std::string children;

	if (killed.contains(process))
		return;
	killed.insert(process);
	// While it is stopped, it can start no other child.
	kill(process, SIGSTOP);
	try {
		children = read_file(fmt::format("/proc/{0}/task/{0}/children", process),
				     longest_list);
	} catch (const std::system_error &) {
		// It has gone, or this kernel has no such list.
	}
	for (const std::string &word : split(children))
		if (const auto child = to_number<pid_t>(word))
			kill_tree(*child, killed);
	kill(process, SIGKILL);
}

/// Killing its process group would not do, since programs such as `timeout` leave that. Only what
/// has both a session of its own and no parent, as a daemon has, is left running.
void kill_session(pid_t leader)
{
	std::set<pid_t> killed;
	std::size_t killed_before = 0;

	kill_tree(leader, killed);
	kill(-leader, SIGKILL);
	// One that was found may have started another meanwhile.
	while (killed.size() != killed_before) {
		killed_before = killed.size();
		for (const pid_t process : session_members(leader))
			kill_tree(process, killed);
	}
}

[[noreturn]] void become_child(int output, int errors, const std::function<int()> &work)
{
	sigset_t no_signals;

	setsid();
	sigemptyset(&no_signals);
	sigprocmask(SIG_SETMASK, &no_signals, nullptr);
	std::signal(SIGPIPE, SIG_DFL);
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	// If a child that hangs kept the bus socket open, what the parent holds on the display
	// would stay after it has died.
	closefrom(STDERR_FILENO + 1);
	// An exception would unwind this copy of the parent's stack, and then run on as the parent.
	try {
		_exit(work());
	} catch (const std::exception &error) {
		std::fputs(error.what(), stderr);
	} catch (...) {
		std::fputs("unknown error", stderr);
	}
	_exit(EXIT_FAILURE);
}

/// The last one that is not blank, if there is one.
std::string last_line(std::string_view printed)
{
	constexpr std::size_t tail_bytes = 4096;
	const std::size_t start = printed.size() - std::min(printed.size(), tail_bytes);
	std::string last;

	for (const auto &raw : split(printed.substr(start), "\r\n")) {
		const std::string line(trim(visible_text(decode_text(raw))));

		if (!line.empty())
			last = line;
	}
	return last;
}

/// A child that has been killed, and that nothing else waits for. It may be stuck in the kernel,
/// and so take any time to end.
class orphan {
public:
	static void adopt(event_loop &loop, pid_t process, const unique_fd &pidfd)
	{
		all().emplace_back(loop, process, pidfd);
	}

	orphan(event_loop &loop, pid_t process, const unique_fd &pidfd)
		: pidfd_(fcntl(pidfd.get(), F_DUPFD_CLOEXEC, 0), "pidfd"),
		  exit_watch_(loop, pidfd_.get(), [this, process] {
			  waitpid(process, nullptr, 0);
			  all().remove_if([this](const orphan &each) { return &each == this; });
		  })
	{
	}

private:
	static std::list<orphan> &all()
	{
		static std::list<orphan> orphans;

		return orphans;
	}

	unique_fd pidfd_;
	fd_watch exit_watch_;
};

} // namespace

/// Some programs, such as vcgencmd, print theirs on standard output.
std::string last_words(const child_result &child)
{
	constexpr std::size_t longest = 200;
	std::string line = last_line(child.errors);

	if (line.empty())
		line = last_line(child.output);
	return valid_utf8(line.substr(0, longest));
}

std::string describe_ending(int status)
{
	if (WIFEXITED(status))
		return fmt::format("exit status {}", WEXITSTATUS(status));
	return fmt::format("killed by signal {}", WTERMSIG(status));
}

void give_up_root(const char *user, const char *extra_group)
{
	if (const passwd *account = geteuid() == 0 ? getpwnam(user) : nullptr) {
		const uid_t uid = account->pw_uid;
		const gid_t gid = account->pw_gid;
		const group *extra = extra_group ? getgrnam(extra_group) : nullptr;

		if (initgroups(user, extra ? extra->gr_gid : gid) < 0 || setgid(gid) < 0 ||
		    setuid(uid) < 0)
			throw_errno("cannot give up root");
	}
	// A change of user clears this setting, so it comes second.
	prctl(PR_SET_PDEATHSIG, SIGKILL);
}

int become_shell(const std::string &command)
{
	// These are for the service itself. systemd logs each message that a child sends instead.
	for (const char *name : { "NOTIFY_SOCKET", "WATCHDOG_PID", "WATCHDOG_USEC" })
		unsetenv(name);
	// A unit starts in /, where a library that makes a file in the current folder would fail.
	if (const char *home = std::getenv("HOME"))
		std::ignore = chdir(home);
	execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
	std::perror("/bin/sh");
	return EXIT_FAILURE;
}

child_process::stream::stream()
{
	std::array<int, 2> ends{ -1, -1 };

	if (pipe2(ends.data(), O_CLOEXEC) < 0)
		throw_errno("pipe");
	read_end.emplace(ends[0], "pipe");
	write_end.emplace(ends[1], "pipe");
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
}

void child_process::stream::drain(const child_options &options)
{
	std::array<char, 4096> block{};

	// As much as a pipe holds. With no limit, a child that prints without end would stop the
	// loop.
	constexpr std::size_t pipe_bytes = 65536;
	const std::size_t limit =
		options.max_output_bytes + (options.may_print_more ? pipe_bytes : 0);

	while (text.size() < limit) {
		const ssize_t count = read(read_end->get(), block.data(), block.size());

		if (count <= 0)
			break;
		text.append(block.data(), static_cast<std::size_t>(count));
	}
	if (options.may_print_more && text.size() > options.max_output_bytes)
		text.erase(0, text.size() - options.max_output_bytes);
}

child_process::child_process(event_loop &loop, const std::function<int()> &work,
			     const child_options &options, callback on_end)
	: options_(options), pid_(fork()), on_end_(std::move(on_end)), loop_(loop)
{
	if (pid_ < 0)
		throw_errno("cannot start a process");
	if (pid_ == 0)
		become_child(output_.write_end->get(), errors_.write_end->get(), work);

	try {
		pidfd_.emplace(static_cast<int>(syscall(SYS_pidfd_open, pid_, 0)), "pidfd_open");
	} catch (const std::exception &) {
		kill();
		waitpid(pid_, nullptr, 0);
		throw;
	}
	exit_watch_.emplace(loop, pidfd_->get(), [this] { on_exit(); });
	watch(loop, output_);
	watch(loop, errors_);
}

child_process::~child_process()
{
	if (status_)
		return;

	kill();
	try {
		orphan::adopt(loop_, pid_, pidfd_.value());
	} catch (const std::exception &) {
		// With no descriptor to spare, it stays a zombie until this program ends.
	}
}

/// The parent keeps the write ends open, so a pipe never reports its end. The output is complete
/// when the child exits.
void child_process::watch(event_loop &loop, stream &source)
{
	source.watch.emplace(loop, source.read_end->get(), [this, &source] {
		source.drain(options_);
		if (!options_.may_print_more && source.text.size() >= options_.max_output_bytes) {
			source.watch->disable();
			kill();
		}
	});
}

void child_process::kill()
{
	if (!status_)
		kill_session(pid_);
}

void child_process::terminate(milliseconds grace)
{
	if (status_ || next_check_)
		return;
	// A child that was started only just now may have no session yet.
	if (getsid(pid_) != pid_)
		::kill(pid_, SIGKILL);
	for (const pid_t process : session_members(pid_))
		::kill(process, SIGTERM);
	kill_at_ = monotonic_now() + grace;
	next_check_.emplace(loop_, [this] { check_on_termination(); });
	next_check_->set(kill_at_);
}

void child_process::on_exit()
{
	has_exited_ = true;
	exit_watch_->disable();
	if (next_check_)
		check_on_termination();
	else
		reap();
}

/// A shell ends at once at SIGTERM, but what it has started may need its time.
void child_process::check_on_termination()
{
	constexpr auto check_interval = 20ms;
	const std::vector<pid_t> members = session_members(pid_);
	const bool is_overdue = monotonic_now() >= kill_at_;

	if (is_overdue)
		kill();
	if (!has_exited_ || !next_check_)
		return;
	if (is_overdue || std::all_of(members.begin(), members.end(), is_zombie)) {
		next_check_->set(never);
		reap();
		return;
	}
	next_check_->set(monotonic_now() + check_interval);
}

void child_process::reap()
{
	int status = 0;

	// The rest of the session is killed first: after waitpid(), its number could be reused.
	if (options_.kills_leftovers)
		kill();
	waitpid(pid_, &status, 0);
	status_ = status;
	for (stream *source : { &output_, &errors_ }) {
		source->drain(options_);
		source->watch->disable();
	}
	std::exchange(on_end_, nullptr)();
}

} // namespace tm163x
