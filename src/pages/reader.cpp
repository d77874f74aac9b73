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

// These two run in the child. Even a file may block: a DS18B20 takes 750 ms.

int run_command(const std::string &command)
{
	execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
	std::perror("/bin/sh");
	return EXIT_FAILURE;
}

int print_file(const std::string &pattern)
{
	std::array<char, 4096> block{};
	glob_t found{};
	const bool matches = glob(pattern.c_str(), 0, nullptr, &found) == 0;
	const int file = open(matches ? found.gl_pathv[0] : pattern.c_str(), O_RDONLY | O_CLOEXEC);
	ssize_t count = file < 0 ? -1 : 0;

	while (file >= 0 && (count = read(file, block.data(), block.size())) > 0) {
		const auto size = static_cast<std::size_t>(count);

		if (write(STDOUT_FILENO, block.data(), size) < 0 ||
		    std::memchr(block.data(), '\n', size))
			break;
	}
	if (count < 0)
		std::perror(nullptr);
	return count < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

std::optional<std::string> first_line_of(const std::string &text)
{
	line_splitter lines;

	lines.feed(text);
	lines.finish();
	return lines.has_line() ? std::optional(lines.take()) : std::nullopt;
}

} // namespace

page_reader::page_reader(event_loop &loop, const page_config &page,
			 std::function<void(const reading &)> on_reading)
	: loop_(loop), page_(page), on_reading_(std::move(on_reading)),
	  next_(loop, [this] { tick(); })
{
	next_.set(instant{});
}

void page_reader::tick()
{
	next_.set(monotonic_now() + page_.every);
	// No other starts until this one has gone, so one that cannot be killed stays the only one.
	if (child_ && !child_->status()) {
		child_->kill();
		if (!std::exchange(timed_out_, true))
			fail(fmt::format("no answer within every_ms, {} ms", page_.every.count()));
	} else {
		begin();
	}
}

void page_reader::begin()
{
	if (page_.source != page_source::file && page_.source != page_source::command) {
		report([&] { return system_.read(page_.source); });
		return;
	}

	const auto work = page_.source == page_source::file ? print_file : run_command;

	timed_out_ = false;
	try {
		child_.emplace(
			loop_, [&] { return work(page_.argument); },
			[this] {
				if (timed_out_)
					next_.set(instant{});
				else
					report([&] { return first_line(); });
			});
	} catch (const std::system_error &error) {
		fail(error.what());
	}
}

std::string page_reader::first_line() const
{
	const int status = child_->status().value_or(0);

	if (status != 0 && !child_->flooded()) {
		const std::string said =
			first_line_of(child_->errors().substr(0, 200)).value_or("");

		throw std::runtime_error(
			!said.empty()       ? said
			: WIFEXITED(status) ? fmt::format("exit status {}", WEXITSTATUS(status))
					    : fmt::format("killed by signal {}", WTERMSIG(status)));
	}
	if (auto line = first_line_of(child_->output()))
		return std::move(*line);
	throw std::runtime_error("it gave nothing");
}

void page_reader::report(const std::function<std::string()> &read)
{
	try {
		const std::string line = read();
		const show_request value = with_value(page_, line);

		retry_after_ = 0ms;
		on_reading_({ value, describe_source(page_) + " gives " + in_quotes(line) });
	} catch (const std::runtime_error &error) {
		fail(error.what());
	}
}

/// The network or the sensor may only be late after a boot, so the next try comes soon.
void page_reader::fail(const std::string &why)
{
	retry_after_ = std::min(std::max<milliseconds>(2 * retry_after_, 2s), page_.every);
	if (retry_after_ < page_.every)
		next_.set(monotonic_now() + retry_after_);
	on_reading_({ std::nullopt, describe_source(page_) + ": " + printable(why) });
}

} // namespace tm163x
