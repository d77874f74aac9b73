// SPDX-License-Identifier: MIT

#include "tm163x/base/time_watch.hpp"

#include <array>
#include <system_error>

#include <sys/inotify.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

void drain(const unique_fd &source)
{
	std::array<char, 4096> ignored{};

	while (read(source.get(), ignored.data(), ignored.size()) > 0) {
	}
}

} // namespace

time_watch::time_watch(event_loop &loop, callback on_change)
	: on_change_(std::move(on_change)),
	  step_fd_(timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK), "timerfd"),
	  step_(loop, step_fd_.get(), [this] {
		  drain(step_fd_);
		  watch_for_step();
		  on_change_();
	  })
{
	watch_for_step();
	try {
		// /etc/localtime is a link that gets replaced, so it is its folder that changes.
		zone_fd_.emplace(inotify_init1(IN_CLOEXEC | IN_NONBLOCK), "inotify");
		if (inotify_add_watch(zone_fd_->get(), "/etc", IN_CREATE | IN_MOVED_TO) < 0)
			throw_errno("watching /etc");
		zone_.emplace(loop, zone_fd_->get(), [this] {
			drain(*zone_fd_);
			on_change_();
		});
	} catch (const std::system_error &error) {
		log(log_level::warning,
		    std::string("clocks will follow a new time zone up to a minute late: ") +
			    error.what());
	}
}

/// A timer that never expires, and that the kernel cancels when the time is set.
void time_watch::watch_for_step()
{
	itimerspec end_of_time{};

	end_of_time.it_value.tv_sec = std::numeric_limits<std::time_t>::max();

	const int result = timerfd_settime(
		step_fd_.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &end_of_time, nullptr);

	if (result < 0 && errno != ECANCELED)
		throw_errno("timerfd");
}

} // namespace tm163x
