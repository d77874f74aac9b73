// SPDX-License-Identifier: MIT

#include "tm163x/wire/chip_task.hpp"

namespace tm163x {
namespace {

/// How often a chip that is offline is looked for.
constexpr milliseconds probe_interval = 250ms;

/// After this many unreadable key reads in a row, no key can be trusted to be down.
constexpr unsigned most_noisy_reads = 5;

/// The next multiple of @p period, so that all chips with the same period share one wake-up.
instant next_tick(instant now, nanoseconds period)
{
	return now - now.time_since_epoch() % period + period;
}

} // namespace

chip_task::chip_task(const chip_info &chip, const chip_lines &lines, const wire_options &options)
	: options_(options), scan_cycle_(chip.keys.scan_cycle),
	  driver_(chip, lines, options.edge_delay, options.wired_keys),
	  next_poll_(options.poll ? instant{} : never)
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
	return std::min(next_refresh_, next_poll_);
}

bool chip_task::serve(instant now) noexcept
{
	const numbered_state wanted = wanted_states_.newest();
	const wire_report previous_report = report_;
	const bool poll_is_due = now >= next_poll_;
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
	bool sent_sample = false;

	if (online && !keys)
		noisy_reads_ = std::min(noisy_reads_ + 1, most_noisy_reads);
	else
		noisy_reads_ = 0;
	// A short run of noise is ignored.
	if (noisy_reads_ == 0 || noisy_reads_ == most_noisy_reads)
		sent_sample = send_sample({ now, keys });
	if (keys.value_or(0) != 0)
		keys_idle_at_ = now + keys_idle_after;
	schedule_poll(now, sent_sample);
	return sent_sample;
}

/// False if the main thread has no need of @p sample, or no room for it.
bool chip_task::send_sample(const key_sample &sample) noexcept
{
	if (sample.keys != last_keys_)
		samples_to_send_ = readings_to_release;
	last_keys_ = sample.keys;
	if (samples_to_send_ == 0)
		return false;
	// A sample that does not fit is not counted, so a later one is sent in its place.
	if (!samples_.push(sample))
		return false;
	samples_to_send_--;
	return true;
}

void chip_task::schedule_poll(instant now, bool sent_sample) noexcept
{
	if (sent_sample && samples_to_send_ > 0)
		next_poll_ = now + scan_cycle_;
	else if (now < keys_idle_at_)
		next_poll_ = next_tick(now, options_.poll->active);
	else
		next_poll_ = next_tick(now, options_.poll->idle);
}

} // namespace tm163x
