// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/wire_thread.hpp"

#include <stdexcept>

#include <pthread.h>
#include <sys/prctl.h>

namespace tm163x {
namespace {

/// A shorter wait may not have put the thread to sleep at all.
constexpr microseconds shortest_real_sleep = 200us;
constexpr milliseconds longest_busy_time = 10ms;
constexpr milliseconds pause_after_busy_time = 2ms;

} // namespace

wire_thread::wire_thread() : thread_([this] { run(); })
{
	// Named from here, it has its name even if it has not been given a processor yet.
	pthread_setname_np(thread_.native_handle(), "tm163x-wire");
}

wire_thread::~wire_thread()
{
	stopping_ = 1;
	wake();
	thread_.join();
}

void wire_thread::add(wire_task &task)
{
	for (auto &slot : slots_) {
		if (!slot) {
			slot = &task;
			wake();
			return;
		}
	}
	throw std::length_error("the wire thread has no room for another display");
}

void wire_thread::start_removing(wire_task &task) noexcept
{
	task.ask_to_leave();
	wake();
}

bool wire_thread::has(const wire_task &task) const noexcept
{
	for (const auto &slot : slots_)
		if (slot == &task)
			return true;
	return false;
}

void wire_thread::remove(wire_task &task)
{
	start_removing(task);
	while (has(task))
		left_.wait_until(never);
}

bool wire_thread::has_made_progress() noexcept
{
	const std::uint32_t progress = progress_;
	const bool changed = progress != progress_last_seen_;

	progress_last_seen_ = progress;
	// A thread with nothing to do must still show, by the next call, that it can run.
	wake();
	return changed;
}

void wire_thread::run() noexcept
{
	// Without realtime priority, each sleep within a frame would run 50 us over.
	prctl(PR_SET_TIMERSLACK, 1);

	awake_since_ = monotonic_now();
	while (!stopping_) {
		const instant due = serve_all();

		progress_++;
		sleep_until(due);
	}
}

instant wire_thread::serve_all() noexcept
{
	instant due = never;

	for (auto &slot : slots_) {
		wire_task *task = slot;

		if (!task)
			continue;

		// Read before the state is, so that the last state before a removal goes out.
		const bool leaves = task->is_leaving();
		// A task that is leaving needs no more refreshes or key polls.
		const bool may_serve = !leaves || task->has_unsent_state();
		const instant now = monotonic_now();

		if (may_serve && task->due() <= now) {
			if (task->serve(now))
				news_.notify();
			progress_++;
			pause_if_busy();
		}
		if (leaves) {
			slot = nullptr;
			left_.notify();
			news_.notify();
		} else {
			due = std::min(due, task->due());
		}
	}
	return due;
}

void wire_thread::sleep_until(instant due) noexcept
{
	const instant before = monotonic_now();
	const bool woken = work_.wait_until(due);
	const instant after = monotonic_now();

	if (after - before > shortest_real_sleep)
		awake_since_ = after;
	if (!woken && due > before && after - due > worst_lateness())
		worst_lateness_us_ = static_cast<std::uint32_t>((after - due) / 1us);
}

/// Endless work must leave a single core some time, and must not trip RLIMIT_RTTIME.
void wire_thread::pause_if_busy() noexcept
{
	if (monotonic_now() - awake_since_ < longest_busy_time)
		return;
	std::this_thread::sleep_for(pause_after_busy_time);
	awake_since_ = monotonic_now();
}

} // namespace tm163x
