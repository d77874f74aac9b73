// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the source of each page at its interval, and puts what it gives through the pipeline. It
/// never blocks the loop. Pages that pick different parts of one file or command share a reading.

#include "clients/pages/child.hpp"
#include "clients/process/child_queue.hpp"
#include "tm163x/base/scope_exit.hpp"

namespace tm163x {

class source_reader;

/// Tells whoever has asked for a job that it is over.
struct completion_latch : scope_exit {
	using scope_exit::scope_exit;
};

/// Each part of the job keeps a copy of this until that part is over.
using completion = std::shared_ptr<completion_latch>;

/// All the readers of a program.
class source_readers {
public:
	using listener = std::function<void(const reading &)>;

	source_readers(event_loop &loop, fallback_user fallback)
		: loop_(loop), children_(loop), fallback_(fallback)
	{
	}

	event_loop &loop() { return loop_; }

	/// For as long as the result lives, @p on_reading gets each reading of @p page. The first
	/// begins when the loop next runs. This object and @p page must outlive the result.
	subscription read(const page_config &page, listener on_reading);
	/// Has the files and the commands of @p pages read once more. @p done is kept until the
	/// page called @p awaited_page has been.
	void read_again(const std::vector<page_config> &pages, const std::string &awaited_page,
			const completion &done);

private:
	friend class source_reader;

	event_loop &loop_;
	child_queue children_;
	const fallback_user fallback_;
	std::vector<std::weak_ptr<source_reader>> readers_;
};

} // namespace tm163x
