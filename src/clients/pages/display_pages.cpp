// SPDX-License-Identifier: MIT

#include "clients/pages/display_pages.hpp"

#include <algorithm>
#include <utility>

#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

/// Most sources answer within this time, so their pages need not start with a flash of dashes.
constexpr milliseconds first_readings_wait = 200ms;

/// Stands for the LEDs where a layer is asked for.
constexpr std::size_t led_layer = SIZE_MAX;

void log_for_page(const page_report &page, const std::optional<page_log::line> &line)
{
	if (line)
		log(line->level,
		    fmt::format("{}: page {}: {}", page.display, page.page, line->text));
}

/// Which of @p old_pages has a reading that is good for @p page too. The page itself comes first,
/// and then one that has left @p pages, and so may only have been edited.
std::optional<std::size_t> find_previous(const page_config &page,
					 const std::vector<page_config> &pages,
					 const std::vector<page_config> &old_pages)
{
	std::optional<std::size_t> best;
	int best_score = 0;

	if (!page.source->is_polled() && !page.source->gets_messages)
		return std::nullopt;
	for (std::size_t index = 0; index < old_pages.size(); index++) {
		const page_config &old = old_pages[index];
		const bool has_left = std::ranges::find(pages, old.identity,
							&page_config::identity) == pages.end();
		reading_steps with_old_suffix = page.steps;

		with_old_suffix.suffix = old.steps.suffix;

		const bool reads_alike = old.steps == with_old_suffix &&
					 old.limits == page.limits &&
					 old.is_indicator() == page.is_indicator();
		// A message is kept whole, so it can go through the new steps.
		const bool is_of_use = reads_alike || page.source->gets_messages;
		const int score = 1 + (reads_alike ? 2 : 0) + (has_left ? 1 : 0);

		if (old.identity == page.identity)
			return index;
		if (old.source == page.source && old.argument == page.argument && is_of_use &&
		    score > best_score) {
			best = index;
			best_score = score;
		}
	}
	return best;
}

/// What `doctor` says of the limits, of a snooze and of the clock.
void add_status_notes(const page_status &status, const moment &now, std::vector<step_note> &notes)
{
	const threshold &limits = status.config().limits;
	const alarm_memory alarm = status.save().alarm;

	if (limits.is_set())
		notes.push_back(
			{ describe(limits), status.source().is_within_limits() ? "yes" : "no" });
	if (alarm.state == alarm_state::snoozed) {
		const wall_instant ends = now.wall + (alarm.snooze_ends - now.steady);

		notes.push_back({ "snooze", "until " + system_zones.format("", "%H:%M", ends) });
	}
	if (alarm.state == alarm_state::hushed && status.is_in_time())
		notes.push_back({ "snooze", "until it next starts" });
	if (status.awaits_clock())
		notes.push_back({ "when", "it does not start until the clock has been set" });
}

} // namespace

display_pages::display_pages(follower &daemon, source_readers &readers, feed_fetcher &topics,
			     display_config display, std::vector<page_config> pages,
			     const saved_pages &saved, callback on_step)
	: display_(std::move(display)), configs_(std::move(pages)), daemon_(daemon),
	  readers_(readers), on_step_(std::move(on_step)), deck_(display_, configs_, saved),
	  next_step_(readers.loop(), [this] { step(); }),
	  retry_(readers.loop(), [this] { resend_refused(); }),
	  wait_ends_(monotonic_now() + first_readings_wait)
{
	for (std::size_t index = 0; index < configs_.size(); index++) {
		const page_config &page = configs_[index];
		const auto number = static_cast<unsigned>(index + 1);
		page_reading &source = deck_.status_of(index).source();
		const auto take_reading = [this, index, &source](const reading &result) {
			source.take(result, monotonic_now());
			report_reading(index, result);
			step();
		};

		pages_.push_back({ { name(), number } });
		if (page.source->gets_messages)
			pages_.back().topic = std::make_unique<topic_reader>(topics, page, source,
									     [this] { step(); });
		else if (page.source->is_polled())
			readings_.push_back(readers.read(page, take_reading));
	}
}

bool display_pages::matches(const display_config &display,
			    const std::vector<page_config> &pages) const
{
	return display == display_ && pages == configs_;
}

std::vector<page_report> display_pages::reports() const
{
	std::vector<page_report> all;

	for (std::size_t index = 0; index < pages_.size(); index++) {
		const running_page &page = pages_[index];
		page_report report = page.report;

		report.state = deck_.state_of(index);
		add_status_notes(deck_.status_of(index), now(), report.steps);
		if (deck_.status_of(index).source().state() == reading_state::kept)
			report.last_reading = reading_state::kept;
		if (!page.size_warning.empty())
			report.warnings.push_back({ "size", page.size_warning });
		all.push_back(std::move(report));
	}
	return all;
}

moment display_pages::now() const
{
	moment time = present();

	time.unset_since = daemon_.clock_unset_since();
	return time;
}

/// For what has happened to a page in a step.
void display_pages::report_changes(std::size_t index)
{
	running_page &page = pages_[index];
	const std::optional<reading> latest =
		page.topic ? page.topic->latest() : deck_.status_of(index).variable_reading();

	if (latest && std::exchange(page.reported, latest) != latest)
		report_reading(index, *latest);
	if (deck_.status_of(index).take_missed_alarm())
		log_for_page(page.report,
			     page_log::line{
				     log_level::warning,
				     fmt::format("the alarm ({}) has not rung, since its start was "
						 "over an hour ago when the clock got past it",
						 describe_times(configs_[index])) });
}

void display_pages::report_reading(std::size_t index, const reading &result)
{
	running_page &page = pages_[index];
	const bool has_failed = result.outcome == reading_outcome::failed;

	note_reading(page.report, configs_[index], result);
	log_for_page(page.report,
		     page.log.note_reading(has_failed, page.report.detail, monotonic_now()));

	if (result.outcome == reading_outcome::value &&
	    configs_[index].shown.kind == &kinds::number && configs_[index].leds.empty())
		check_size(index, result.number);
}

/// Asks the daemon whether @p number has too many digits, and warns if so.
void display_pages::check_size(std::size_t index, double number)
{
	if (std::exchange(pages_[index].checked_number, number) == number)
		return;

	show_request request = configs_[index].shown;
	const auto answer = std::make_shared<examination>();
	const auto on_answer = [this, index, answer, number](const call_result &) {
		running_page &page = pages_[index];

		page.size_warning.clear();
		if (!answer->is_too_large)
			return;
		page.size_warning = fmt::format("{} has too many digits, and shows as dashes; "
						"set scale, such as to 0.001, or compact = true",
						number);
		log_for_page(page.report, page.log.note_warning({ "size", page.size_warning }));
	};

	request.value = number;
	daemon_.enqueue({ .display = name(),
			  .subject = fmt::format("size of page {}", index),
			  .start = daemon_.to_start(calls::examine(name(), request, answer)),
			  .on_end = on_answer,
			  .owner = this });
}

void display_pages::list_started(started_pages &started) const
{
	for (std::size_t index = 0; index < configs_.size(); index++) {
		const page_status &status = deck_.status_of(index);
		const auto time = status.started();

		if (time && configs_[index].has_hooks())
			started[configs_[index].identity] =
				status.is_up_to_date() ? time : std::nullopt;
	}
}

/// Until when a step should wait for readings that are on their way.
instant display_pages::readings_due(instant now)
{
	instant due{};

	for (std::size_t index = 0; index < pages_.size(); index++) {
		if (!deck_.status_of(index).source().has_been_read())
			due = std::max(due, wait_ends_);
		if (pages_[index].topic)
			due = std::max(due, pages_[index].topic->check_before_lapse(now));
	}
	return due;
}

void display_pages::step(const completion &done)
{
	const moment time = now();

	if (done)
		awaiting_step_.push_back(done);
	if (const instant due = readings_due(time.steady); due > time.steady) {
		next_step_.set(due);
		return;
	}

	deck_changes changes = deck_.advance(time);

	for (auto &[layer, index, change] : changes.layers) {
		running_page &page = pages_[index];

		if (!change.fault.empty())
			log_for_page(page.report, page.log.note_warning({ "show", change.fault }));
		send(layer, call_for(layer, std::move(change)));
	}
	if (changes.leds)
		send(led_layer, call_for(*changes.leds));
	awaiting_step_.clear();
	for (std::size_t index = 0; index < pages_.size(); index++)
		report_changes(index);
	next_step_.set(deck_.deadline());
	on_step_();
}

void display_pages::send(std::size_t layer, queued_call call)
{
	last_call_++;
	if (!awaiting_step_.empty())
		awaiting_layers_[layer][last_call_] = awaiting_step_;
	call.on_end = [this, layer, number = last_call_](const call_result &error) {
		auto &awaiting = awaiting_layers_[layer];

		awaiting.erase(awaiting.begin(), awaiting.upper_bound(number));
		on_sent(layer, error);
	};
	call.owner = this;
	daemon_.enqueue(std::move(call));
}

void display_pages::set_variables(const variable_values &values, const completion &done)
{
	deck_.set_variables(values, monotonic_now());
	if (done)
		awaiting_step_.push_back(done);
	next_step_.run_soon();
}

void display_pages::restart_turn(const std::string &identity)
{
	deck_.restart_turn(identity, monotonic_now());
	next_step_.run_soon();
}

void display_pages::resend()
{
	deck_.forget_all();
	step();
}

bool display_pages::carry_out(const display_command &command, instant sent, const completion &done)
{
	const moment time = now();

	deck_.follow_time(time);
	// Whatever comes of the command, the time may have changed a page.
	next_step_.run_soon();
	if (sent < deck_.last_alarm_start())
		return false;
	if (command.verb == command_verb::snooze)
		deck_.snooze(command.snooze_time, time);
	else
		deck_.choose(command.page, time);
	step(done);
	return true;
}

void display_pages::read_again(const std::string &awaited_page, const completion &done)
{
	readers_.read_again(configs_, awaited_page, done);
}

void display_pages::clear_for(const display_pages *successor)
{
	const std::size_t first = successor ? successor->deck_.layer_count() : 0;

	for (std::size_t layer = first; layer < deck_.layer_count(); layer++)
		daemon_.enqueue(call_for(layer, {}));
	if (deck_.has_leds() && !(successor && successor->deck_.has_leds()))
		daemon_.enqueue(call_for(std::map<std::string, bool>{}));
}

void display_pages::stop_reading()
{
	readings_.clear();
}

void display_pages::take_readings(display_pages &old)
{
	for (std::size_t index = 0; index < configs_.size(); index++) {
		const running_page &page = pages_[index];
		const auto old_index = find_previous(configs_[index], configs_, old.configs_);

		if (!old_index)
			continue;

		if (page.topic)
			page.topic->take_over(*old.pages_[*old_index].topic);
		else
			deck_.status_of(index).source().take_over(
				old.deck_.status_of(*old_index).source());
	}
}

queued_call display_pages::call_for(std::size_t layer, layer_change change)
{
	method_call call = calls::dismiss_page(name(), static_cast<std::uint8_t>(layer));

	if (change.shown) {
		change.shown->options["page_layer"] = static_cast<std::int64_t>(layer);
		call = calls::show_page(name(), *change.shown);
	}
	return { name(), fmt::format("page layer {}", layer), daemon_.to_start(std::move(call)) };
}

queued_call display_pages::call_for(const std::map<std::string, bool> &leds)
{
	return { name(), "LEDs", daemon_.to_start(calls::hold_indicators(name(), leds)) };
}

void display_pages::on_sent(std::size_t layer, const call_result &error)
{
	constexpr auto retry_interval = 1s;

	// The daemon keeps the page for a chip that is offline, and logs that itself.
	if (!error || error->why == cause::offline) {
		refusals_.erase(layer);
		return;
	}
	if (std::exchange(refusals_[layer], error->what()) != error->what())
		log(log_level::warning,
		    fmt::format("{}: cannot show the page: {}", name(), error->what()));
	// The page before may be stale by now, so this must get through as soon as it can.
	retry_.set(monotonic_now() + retry_interval);
}

void display_pages::resend_refused()
{
	for (const auto &[layer, reason] : refusals_) {
		if (layer == led_layer)
			deck_.forget_leds();
		else
			deck_.forget_layer(layer);
	}
	step();
}

} // namespace tm163x
