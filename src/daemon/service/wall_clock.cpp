// SPDX-License-Identifier: MIT
#include "daemon/service/wall_clock.hpp"

#include "tm163x/base/unset_clock.hpp"

namespace tm163x {

namespace {

/// NTP may find the time right, and then steps nothing.
constexpr auto check_interval = 10s;

} // namespace

wall_clock::wall_clock(event_loop &loop, bool is_simulated, callback on_change)
	: on_change_(std::move(on_change)), changes_(loop, [this] { check(); }),
	  next_check_(loop, [this] { check(); })
{
	if (!is_simulated)
		unset_since_ = clock_unset_since(present(), kernel_clock_is_synchronised());
	if (unset_since_ != never)
		next_check_.set(monotonic_now() + check_interval);
}

moment wall_clock::now() const
{
	moment time = present();

	time.unset_since = unset_since_;
	return time;
}

void wall_clock::check()
{
	if (unset_since_ != never) {
		unset_since_ = clock_unset_since(present(), kernel_clock_is_synchronised());
		if (unset_since_ == never)
			on_set();
		else
			next_check_.set(monotonic_now() + check_interval);
	}
	on_change_();
}

} // namespace tm163x
