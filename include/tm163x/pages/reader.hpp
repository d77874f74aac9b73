// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads a page's source at its interval, and turns each line into something to show.

#include "tm163x/pages/process.hpp"
#include "tm163x/pages/sources.hpp"

namespace tm163x {

struct reading {
	/// Unset if the reading failed.
	std::optional<show_request> value;
	/// What was read from where, or why nothing was.
	std::string detail;
};

/// Reads one page's value again and again, without ever blocking the loop.
class page_reader {
public:
	/// @p page must outlive the reader. The first reading begins when the loop next runs.
	page_reader(event_loop &loop, const page_config &page,
		    std::function<void(const reading &)> on_reading);

private:
	void on_timer();
	void start_reading();
	void on_child_end();
	/// The first line that the child printed. Throws the reason if it failed or printed none.
	std::string child_line() const;
	/// @p read_line returns the line, or throws the reason why there is none.
	void report(const std::function<std::string()> &read_line);
	void fail(const std::string &why);

	event_loop &loop_;
	const page_config &page_;
	std::function<void(const reading &)> on_reading_;
	system_source system_;
	std::optional<child_process> child_;
	timer next_reading_;
	/// The wait after the last failure. It is zero while readings succeed.
	milliseconds retry_after_{};
	bool timed_out_ = false;
};

} // namespace tm163x
