// SPDX-License-Identifier: MIT

#include "tm163x/base/watchdog.hpp"

#include <systemd/sd-daemon.h>

namespace tm163x {

watchdog::watchdog(event_loop &loop, std::function<bool()> is_healthy)
	: is_healthy_(std::move(is_healthy)), timer_(loop, [this] { feed(); })
{
	std::uint64_t limit_us = 0;

	if (sd_watchdog_enabled(0, &limit_us) > 0) {
		interval_ = microseconds(limit_us / 3);
		feed();
	}
}

void watchdog::feed()
{
	if (!is_healthy_ || is_healthy_())
		sd_notify(0, "WATCHDOG=1");
	timer_.set(monotonic_now() + interval_);
}

} // namespace tm163x
