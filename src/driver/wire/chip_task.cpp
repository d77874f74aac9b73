// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/chip_task.hpp"

namespace tm163x {
namespace {

/// How often a chip that is offline is looked for.
constexpr milliseconds probe_interval = 250ms;

/// After this many unreadable key reads in a row, no key can be trusted to be down.
constexpr unsigned most_noisy_reads = 5;

} // namespace

chip_task::chip_task(const chip_info &chip, const chip_lines &lines, const wire_options &options)
	: options_(options), poller_(options.poll.value_or(poll_rate{}), chip.keys.scan_cycle),
	  driver_(chip, lines, options.edge_delay, options.wired_keys)
{
}

void chip_task::want(const chip_state &state, std::uint64_t generation) noexcept
{
	wanted_states_.put({ state, generation });
}

bool chip_task::has_unsent_state() noexcept
{
	return wanted_states_.newest().generation != report_.generation;
}

instant chip_task::due() noexcept
{
	const auto generation = wanted_states_.newest().generation;

	if (generation == 0)
		return never;
	// A chip that is offline is only probed now and then, however many calls its display gets.
	if (report_.error != fault::none)
		return next_refresh_;
	if (generation != report_.generation)
		return instant{};
	return std::min(next_refresh_, next_poll());
}

bool chip_task::serve(instant now) noexcept
{
	const numbered_state wanted = wanted_states_.newest();
	const wire_report previous_report = report_;
	const bool poll_is_due = now >= next_poll();
	nanoseconds early = 0ns;

	// A refresh that is nearly due joins this poll, so that one wake-up and one key read serve
	// both.
	if (poll_is_due)
		early = std::min<nanoseconds>(options_.poll->idle, options_.refresh / 16);
	if (now + early >= next_refresh_) {
		driver_.forget_state();
		next_refresh_ = next_tick(now + early, options_.refresh);
	}

	report_.error = driver_.exchange(wanted.state, poll_is_due);
	if (report_.error == fault::none)
		report_.generation = wanted.generation;
	else
		next_refresh_ = next_tick(now, std::min(options_.refresh, probe_interval));

	bool has_news = report_ != previous_report;

	if (options_.poll && (poll_is_due || report_.error != fault::none)) {
		if (pass_on_keys(now))
			has_news = true;
	}
	if (driver_.events().take_news())
		has_news = true;
	statistics_.put(driver_.statistics());
	reports_.put(report_);
	return has_news;
}

/// True if the main thread has been given a sample.
bool chip_task::pass_on_keys(instant now) noexcept
{
	const bool online = report_.error == fault::none;
	const auto keys = online ? driver_.keys() : std::nullopt;

	if (online && !keys)
		noisy_reads_ = std::min(noisy_reads_ + 1, most_noisy_reads);
	else
		noisy_reads_ = 0;
	// A short run of noise is ignored.
	if (noisy_reads_ == 0 || noisy_reads_ == most_noisy_reads)
		return poller_.take({ now, keys });
	poller_.skip(now);
	return false;
}

} // namespace tm163x
