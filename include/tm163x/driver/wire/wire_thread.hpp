// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The one thread that drives the lines of all chips.

#include <thread>

#include "tm163x/base/wakeup.hpp"
#include "tm163x/driver/wire/chip_task.hpp"

namespace tm163x {

/**
 * The realtime thread. It serves tasks in turn, which is what lets chips share lines. It never
 * allocates, logs or takes a lock. All members are for the main thread to call.
 */
class wire_thread {
public:
	wire_thread();
	~wire_thread();

	void add(wire_task &task);
	/// Has the thread try the last wanted state and let go of @p task. It does not wait for
	/// that.
	void start_removing(wire_task &task) noexcept;
	/// True until the thread has let go of @p task, which must live for so long.
	bool has(const wire_task &task) const noexcept;
	/// Like start_removing(), but blocks until it is done. On slow lines that takes seconds.
	void remove(wire_task &task);

	/// Call after chip_task::want().
	void wake() noexcept { work_.notify(); }
	/// Notified when some task has something new, or has been removed.
	wakeup &news() noexcept { return news_; }

	/// Whether the thread has served a task, or woken up, since this was last called.
	bool has_made_progress() noexcept;
	/// The most that the thread has overslept a poll or a refresh.
	microseconds worst_lateness() const noexcept { return microseconds(worst_lateness_us_); }
	pthread_t handle() { return thread_.native_handle(); }

private:
	void run() noexcept;
	instant serve_all() noexcept;
	void sleep_until(instant due) noexcept;
	void pause_if_busy() noexcept;

	/// A display has a task for its chip, and may have one for its buttons.
	std::array<std::atomic<wire_task *>, std::size_t{ 2 } * max_chip_tasks> slots_{};
	atomic_word stopping_{ 0 };
	atomic_word progress_{ 0 };
	std::optional<std::uint32_t> progress_last_seen_;
	atomic_word worst_lateness_us_{ 0 };
	wakeup work_;
	wakeup news_;
	wakeup left_;
	instant awake_since_{};
	std::thread thread_;
};

} // namespace tm163x
