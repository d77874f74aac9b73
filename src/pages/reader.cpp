// SPDX-License-Identifier: MIT

#include "tm163x/pages/reader.hpp"

#include <array>
#include <cstdio>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <glob.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tm163x/parse/line_splitter.hpp"

namespace tm163x {
namespace {

/// Runs in the child.
int run_command(const std::string &command)
{
	execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
	std::perror("/bin/sh");
	return EXIT_FAILURE;
}

/// Prints the first file that matches @p pattern, at least as far as the end of its first line.
/// This runs in the child, because even a file may block: a DS18B20 takes 750 ms.
int print_file(const std::string &pattern)
{
	std::array<char, 4096> block{};
	glob_t matches{};
	const bool has_match = glob(pattern.c_str(), 0, nullptr, &matches) == 0;
	const char *path = has_match ? matches.gl_pathv[0] : pattern.c_str();
	const int file = open(path, O_RDONLY | O_CLOEXEC);

	if (file < 0) {
		std::perror(nullptr);
		return EXIT_FAILURE;
	}
	while (true) {
		const ssize_t count = read(file, block.data(), block.size());

		if (count < 0) {
			std::perror(nullptr);
			return EXIT_FAILURE;
		}

		const auto size = static_cast<std::size_t>(count);

		if (size == 0 || write(STDOUT_FILENO, block.data(), size) < 0)
			return EXIT_SUCCESS;
		if (std::memchr(block.data(), '\n', size))
			return EXIT_SUCCESS;
	}
}

std::optional<std::string> first_line_of(const std::string &text)
{
	line_splitter lines;

	lines.feed(text);
	lines.finish();
	return lines.has_line() ? std::optional(lines.take()) : std::nullopt;
}

/// What the child said on its standard error, or else how it ended.
std::string describe_child_failure(const std::string &errors, int status)
{
	std::string message = first_line_of(errors.substr(0, 200)).value_or("");

	if (!message.empty())
		return message;
	if (WIFEXITED(status))
		return fmt::format("exit status {}", WEXITSTATUS(status));
	return fmt::format("killed by signal {}", WTERMSIG(status));
}

} // namespace

page_reader::page_reader(event_loop &loop, const page_config &page,
			 std::function<void(const reading &)> on_reading)
	: loop_(loop), page_(page), on_reading_(std::move(on_reading)),
	  next_reading_(loop, [this] { on_timer(); })
{
	next_reading_.set(instant{});
}

void page_reader::on_timer()
{
	next_reading_.set(monotonic_now() + page_.every);
	if (!child_ || child_->status()) {
		start_reading();
		return;
	}
	// No new child starts until this one has ended, so children that cannot be killed do not
	// pile up.
	child_->kill();
	if (!timed_out_) {
		timed_out_ = true;
		fail(fmt::format("no answer within every_ms, {} ms", page_.every.count()));
	}
}

void page_reader::start_reading()
{
	if (page_.source != page_source::file && page_.source != page_source::command) {
		report([&] { return system_.read(page_.source); });
		return;
	}

	const auto work = page_.source == page_source::file ? print_file : run_command;

	timed_out_ = false;
	try {
		child_.emplace(
			loop_, [&] { return work(page_.argument); }, [this] { on_child_end(); });
	} catch (const std::system_error &error) {
		fail(error.what());
	}
}

void page_reader::on_child_end()
{
	// The timeout has been reported, and the next reading is already overdue.
	if (timed_out_)
		next_reading_.set(instant{});
	else
		report([&] { return child_line(); });
}

std::string page_reader::child_line() const
{
	const int status = child_->status().value_or(0);

	if (status != 0 && !child_->flooded())
		throw std::runtime_error(describe_child_failure(child_->errors(), status));
	if (auto line = first_line_of(child_->output()))
		return std::move(*line);
	throw std::runtime_error("it gave nothing");
}

void page_reader::report(const std::function<std::string()> &read_line)
{
	try {
		const std::string line = read_line();
		const show_request value = with_value(page_, line);

		retry_after_ = 0ms;
		on_reading_({ value, describe_source(page_) + " gives " + in_quotes(line) });
	} catch (const std::runtime_error &error) {
		fail(error.what());
	}
}

/// The network or the sensor may only be late after a boot, so the next try comes soon. The
/// wait then doubles with each failure, up to the page's interval.
void page_reader::fail(const std::string &why)
{
	retry_after_ = std::min(std::max<milliseconds>(2 * retry_after_, 2s), page_.every);
	if (retry_after_ < page_.every)
		next_reading_.set(monotonic_now() + retry_after_);
	on_reading_({ std::nullopt, describe_source(page_) + ": " + printable(why) });
}

} // namespace tm163x
