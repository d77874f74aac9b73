// SPDX-License-Identifier: MIT

#include "tm163x/wire/chip_task.hpp"

namespace tm163x {
namespace {

/// How often a chip that is offline is looked for.
constexpr milliseconds probe_interval = 250ms;

/// After this many unreadable key reads in a row, no key can be trusted to be down.
constexpr unsigned most_noisy_reads = 5;

/// On a common grid, so that all chips with one period share one wake-up.
instant next_tick(instant now, nanoseconds period)
{
	return now - now.time_since_epoch() % period + period;
}

} // namespace

chip_task::chip_task(const chip_info &chip, const chip_lines &lines, const wire_options &options)
	: options_(options), scan_cycle_(chip.keys.scan_cycle),
	  driver_(chip, lines, options.edge_delay), next_poll_(options.poll ? instant{} : never)
{
}

void chip_task::want(const chip_state &state, std::uint64_t generation) noexcept
{
	orders_.put({ state, generation });
}

instant chip_task::due() noexcept
{
	const auto generation = orders_.newest().generation;

	if (generation == 0)
		return never;
	// However many calls a dead display gets, it takes the wire only to be looked for.
	if (report_.found != fault::none)
		return next_refresh_;
	return generation != report_.generation ? instant{} : std::min(next_refresh_, next_poll_);
}

bool chip_task::serve(instant now) noexcept
{
	const order wanted = orders_.newest();
	const wire_report before = report_;
	const bool polls = now >= next_poll_;

	// A refresh that is nearly due joins this poll, so that one wake-up and one key read serve
	// both.
	const nanoseconds early =
		polls ? std::min<nanoseconds>(options_.poll->idle, options_.refresh / 16) : 0ns;

	if (now + early >= next_refresh_) {
		driver_.forget_state();
		next_refresh_ = next_tick(now + early, options_.refresh);
	}

	report_.found = driver_.exchange(wanted.state, polls);
	if (report_.found == fault::none)
		report_.generation = wanted.generation;
	else
		next_refresh_ = next_tick(now, std::min(options_.refresh, probe_interval));

	const bool sampled =
		options_.poll && (polls || report_.found != fault::none) && pass_on_keys(now);

	statistics_.put(driver_.statistics());
	reports_.put(report_);
	return sampled || report_ != before;
}

bool chip_task::pass_on_keys(instant now) noexcept
{
	const bool online = report_.found == fault::none;
	const auto keys = online ? driver_.keys() : std::nullopt;
	bool passed = false;

	noisy_reads_ = online && !keys ? std::min(noisy_reads_ + 1, most_noisy_reads) : 0;
	if (noisy_reads_ == 0 || noisy_reads_ == most_noisy_reads) {
		if (keys != last_keys_)
			samples_owed_ = readings_to_release;
		last_keys_ = keys;
		// A full ring leaves the debt standing, so the main thread ends up with the truth.
		passed = samples_owed_ > 0 && samples_.push({ now, keys });
		samples_owed_ -= passed;
	}
	if (keys.value_or(0))
		idle_from_ = now + keys_idle_after;
	next_poll_ = passed && samples_owed_ > 0
			     ? now + scan_cycle_
			     : next_tick(now, now < idle_from_ ? options_.poll->active
							       : options_.poll->idle);
	return passed;
}

} // namespace tm163x
