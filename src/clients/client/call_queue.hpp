// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The calls of a service that wait for the daemon, which gets one at a time. A new call displaces
/// any that it would undo, so that in a flood the newest value wins and the queue stays short.

#include <list>
#include <set>

#include "clients/client/failure.hpp"
#include "tm163x/base/bus/connection.hpp"

namespace tm163x {

/// Makes a call, and gives the handler its result.
using call_start = std::function<pending_call(const result_handler &)>;

struct queued_call {
	std::string display;
	/// What it changes there, such as "content 5". With none, it displaces no call.
	std::string subject;
	call_start start;
	/// May be empty. It does not run for a call that is displaced or withdrawn.
	result_handler on_end{};
	/// For withdraw().
	const void *owner = nullptr;
	/// It is an event and no state, so it must not be made late, or twice.
	bool is_transient = false;
};

class call_queue {
public:
	/// Displaces any waiting call with the same display and subject. Throws limit_exceeded if
	/// @p limit others are waiting.
	void push(queued_call wanted, std::size_t limit = SIZE_MAX);
	/// Drops the calls of @p owner. One that has been made already is not made again.
	void withdraw(const void *owner);
	/// Ends each waiting call that @p is_affected, with @p reason.
	void fail_waiting(const std::function<bool(const queued_call &)> &is_affected,
			  const failure &reason);

	/// Those of the calls for @p display that wait or are open.
	std::set<std::string> subjects(const std::string &display) const;

	/// The call that is to be made next. Null if there is none, or another is still open.
	const queued_call *next() const;
	/// Makes that call. @p on_result must lead to finish() or put_back().
	void start_next(const result_handler &on_result);
	/// Null if no call waits for its answer.
	const queued_call *open_call() const { return open_ ? &*open_ : nullptr; }
	/// Ends the open call.
	void finish(const call_result &result);
	/// Makes the open call the next again, unless a newer one has displaced it meanwhile.
	void put_back();

private:
	std::list<queued_call>::iterator find_like(const queued_call &wanted);
	queued_call close_open_call();

	std::list<queued_call> waiting_;
	std::optional<queued_call> open_;
	pending_call answer_;
};

} // namespace tm163x
