// SPDX-License-Identifier: MIT

#include "tm163x/base/wakeup.hpp"

#include <poll.h>
#include <sys/eventfd.h>

namespace tm163x {

wakeup::wakeup() : fd_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), "eventfd") {}

void wakeup::notify() noexcept
{
	eventfd_write(fd(), 1);
}

void wakeup::clear() noexcept
{
	eventfd_t count = 0;

	eventfd_read(fd(), &count);
}

bool wakeup::wait_until(instant deadline) noexcept
{
	const timespec timeout = to_timespec(std::max(deadline - monotonic_now(), 0ns));
	pollfd watch{ fd(), POLLIN, 0 };

	if (ppoll(&watch, 1, deadline == never ? nullptr : &timeout, nullptr) <= 0)
		return false;
	clear();
	return true;
}

} // namespace tm163x
