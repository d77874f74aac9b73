// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// An eventfd by which one thread wakes another.

#include "tm163x/base/file.hpp"
#include "tm163x/base/time.hpp"

namespace tm163x {

/// Lets one thread wake another without a lock. Notifications do not add up.
class wakeup {
public:
	wakeup();

	void notify() noexcept;
	void clear() noexcept;
	/// Sleeps until it is notified, which gives true and clears it, or until @p deadline.
	bool wait_until(instant deadline) noexcept;
	/// Readable once notified.
	int fd() const noexcept { return fd_.get(); }

private:
	unique_fd fd_;
};

} // namespace tm163x
