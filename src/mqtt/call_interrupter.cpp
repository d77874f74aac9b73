// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/call_interrupter.hpp"

#include <cerrno>
#include <csignal>

#include <unistd.h>

#include "tm163x/base/file.hpp"

namespace tm163x::mqtt {

call_interrupter::call_interrupter(milliseconds interval)
{
	const itimerspec times{ to_timespec(interval), to_timespec(interval) };
	struct sigaction action {};
	sigevent event{};

	// The handler has nothing to do. Without SA_RESTART, its running ends the call.
	action.sa_handler = [](int) {};
	sigaction(SIGALRM, &action, nullptr);

	event.sigev_notify = SIGEV_THREAD_ID;
	event.sigev_signo = SIGALRM;
	event._sigev_un._tid = gettid();
	if (timer_create(CLOCK_MONOTONIC, &event, &timer_) < 0)
		throw_errno("cannot make a timer");
	timer_settime(timer_, 0, &times, nullptr);
}

call_interrupter::~call_interrupter()
{
	const int code = errno;

	timer_delete(timer_);
	errno = code;
}

} // namespace tm163x::mqtt
