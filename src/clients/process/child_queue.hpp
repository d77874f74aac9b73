// SPDX-License-Identifier: MIT
/// @file
/// Limits how many child processes run at once. The others wait in line.
#pragma once

#include <list>

#include "tm163x/base/event_loop.hpp"

namespace tm163x {

class child_queue {
public:
	/// A place in the line, and then the right to have a child, for as long as this lives.
	class ticket {
	public:
		/// @p on_turn runs from the loop, once the child may start.
		ticket(child_queue &queue, callback on_turn);
		~ticket();
		ticket(const ticket &) = delete;
		ticket &operator=(const ticket &) = delete;

	private:
		friend class child_queue;

		child_queue &queue_;
		callback on_turn_;
		bool has_turn_ = false;
	};

	/// The limit follows from how many descriptors this process may have open.
	explicit child_queue(event_loop &loop);

private:
	void start_next();

	const std::size_t limit_;
	std::size_t running_ = 0;
	std::list<ticket *> waiting_;
	timer next_start_;
};

} // namespace tm163x
