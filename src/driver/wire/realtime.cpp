// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/realtime.hpp"

#include <algorithm>
#include <cstring>

#include <sys/mman.h>
#include <sys/resource.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {
namespace {

/// Past this the kernel kills the process, so a spinning thread cannot freeze a one-core Pi.
constexpr rlim_t longest_run_us = 500'000;

void limit_run_time()
{
	rlimit limit{};

	getrlimit(RLIMIT_RTTIME, &limit);
	limit.rlim_max = std::min(limit.rlim_max, longest_run_us);
	limit.rlim_cur = limit.rlim_max;
	setrlimit(RLIMIT_RTTIME, &limit);
}

int lock_memory()
{
	rlimit limit{};

	getrlimit(RLIMIT_MEMLOCK, &limit);

	// Under a finite limit, locking future pages would one day fail an allocation.
	const int future = limit.rlim_cur == RLIM_INFINITY ? MCL_FUTURE : 0;

	// MCL_ONFAULT leaves out the megabytes of library code that never run.
	if (mlockall(MCL_CURRENT | MCL_ONFAULT | future) < 0)
		return errno;
	return 0;
}

/// Without @p cpu, the thread may use every CPU that the calling one may.
int pin_thread(pthread_t thread, std::optional<unsigned> cpu)
{
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	if (cpu)
		CPU_SET(*cpu, &cpus);
	else if (sched_getaffinity(0, sizeof(cpus), &cpus) < 0)
		return errno;
	return pthread_setaffinity_np(thread, sizeof(cpus), &cpus);
}

} // namespace

std::string make_realtime(pthread_t thread, const realtime_options &options)
{
	std::vector<std::string> refusals;
	const auto note_refusal = [&](int error, const char *what, const char *fix) {
		if (error)
			refusals.push_back(fmt::format("{} was refused ({}): {}", what,
						       std::strerror(error), fix));
	};
	sched_param param{};

	param.sched_priority = options.priority;
	limit_run_time();
	note_refusal(
		pthread_setschedparam(thread, options.priority ? SCHED_FIFO : SCHED_OTHER, &param),
		"realtime priority", "raise LimitRTPRIO= or set realtime_priority = 0");
	note_refusal(pin_thread(thread, options.cpu), "the CPU", "set cpu to one that exists");
	if (options.priority)
		note_refusal(lock_memory(), "locking memory", "raise LimitMEMLOCK=");
	else
		munlockall();
	return join(refusals, "; ");
}

} // namespace tm163x
