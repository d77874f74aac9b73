// SPDX-License-Identifier: MIT
#pragma once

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
	/// @p page must outlive this. The first reading begins when the loop next runs.
	page_reader(event_loop &loop, const page_config &page,
		    std::function<void(const reading &)> on_reading);

private:
	void tick();
	void begin();
	std::string first_line() const;
	/// @p read gives the line, or throws why there is none.
	void report(const std::function<std::string()> &read);
	void fail(const std::string &why);

	event_loop &loop_;
	const page_config &page_;
	std::function<void(const reading &)> on_reading_;
	system_source system_;
	std::optional<child_process> child_;
	timer next_;
	milliseconds retry_after_{};
	bool timed_out_ = false;
};

} // namespace tm163x
