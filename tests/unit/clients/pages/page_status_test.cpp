// SPDX-License-Identifier: MIT
// Readings, alarms and hooks against a plain model.

#include <random>

#include <gtest/gtest.h>

#include "clients/actions/hook_order.hpp"
#include "clients/pages/page_deck.hpp"
#include "paged_display.hpp"

namespace tm163x {
namespace {

constexpr int day = 24 * 3600;
constexpr int seven = 7 * 3600;
constexpr int ring_length = 120;
constexpr int no_time = -1;

/// In the order of the config below.
enum house_page : std::size_t { morning, freezer, cellar, door, garden, attic, page_count };

const std::string house_pages = [] {
	const std::string alarm = "stay = true\nwake = true\non_end = 'off'\n";
	const std::string sensor =
		"show = 'number'\nfile = '/f'\nabove = 5\nhysteresis = 2\n" + alarm;

	return page("show = 'clock'\nwhen = '07:00-07:02'\n" + alarm) +
	       page(sensor + "keep_ms = '20s'\nfail_text = 'Err'") + page(sensor) +
	       page("show = 'number'\nfile = '/f'\nmap = { 0 = '' }\nkeep_ms = '9s'\non_end = "
		    "'off'") +
	       page("show = 'number'\ntopic = 't'\nkeep_ms = '90s'") +
	       page("show = 'number'\ntopic = 't'") + "[mqtt]\nbroker = 'b'\n";
}();

/// What a source has really given.
struct true_source {
	std::optional<int> value;
	int good_at = no_time;
	int failing_since = no_time;
	bool is_warm = false;

	void give(std::optional<int> number, int second)
	{
		if (!number) {
			failing_since = failing_since == no_time ? second : failing_since;
			return;
		}
		*this = { number, second, no_time, *number > (is_warm ? 3 : 5) };
	}

	bool has_failed_for(int seconds, int second) const
	{
		return failing_since != no_time && second >= failing_since + seconds;
	}
};

/// An alarm with a limit, as the manual tells it.
struct limit_model {
	alarm_cause cause = alarm_cause::none;
	alarm_cause silenced_for = alarm_cause::none;
	/// It is `no_time` for a hush.
	int silent_until = no_time;

	void look(const true_source &source, int patience, int second)
	{
		cause = source.is_warm ? alarm_cause::condition : alarm_cause::none;
		if (source.has_failed_for(patience, second))
			cause = alarm_cause::failure;

		const bool is_over = silent_until == no_time ? cause == alarm_cause::none
							     : second >= silent_until;

		if (is_over || (cause != alarm_cause::none && cause != silenced_for))
			silenced_for = alarm_cause::none;
	}

	bool shows() const
	{
		return cause != alarm_cause::none && silenced_for == alarm_cause::none;
	}

	void snooze(int until)
	{
		if (shows())
			silenced_for = cause;
		else if (until != no_time)
			return;
		silent_until = until;
	}
};

/// The alarm for 07:00-07:02, as the manual tells it.
struct morning_model {
	int last_wall = no_time;
	bool was_in_when = false;
	bool is_hushed = false;
	/// Set if a snooze or a skipped start has moved it.
	int rings_from = no_time;
	bool shows = false;

	void look(int second, int wall)
	{
		const int past_start = (wall + day - seven) % day;
		const bool is_in_when = past_start < ring_length;
		const bool has_passed_start = last_wall != no_time && wall - past_start > last_wall;

		if (is_in_when && (!was_in_when || has_passed_start))
			*this = {};
		if (has_passed_start && past_start > 2 && past_start < 3600)
			*this = { .rings_from = second };
		last_wall = wall;
		was_in_when = is_in_when;
		if (rings_from != no_time)
			shows = second >= rings_from && second < rings_from + ring_length;
		else
			shows = is_in_when && !is_hushed;
	}

	void snooze(int until)
	{
		if (until == no_time)
			is_hushed = true;
		if (shows || until == no_time)
			rings_from = until;
	}
};

/// The models and the real machines side by side. Those run only at an event or at their deadline.
class house {
public:
	explicit house(unsigned seed) : chance_(seed)
	{
		start_pages({});
		look();
	}

	void live_one_second()
	{
		pass(1);
		if (deck_->deadline() <= now().steady)
			deck_->advance(now());
		look_at_models();
		if (roll(8) == 0) {
			have_an_event();
			look();
		}
		for (std::size_t index = 0; index < page_count; index++) {
			SCOPED_TRACE(testing::Message() << "page " << index << " at " << second_);
			check_value(index);
			check_alarm(index);
			check_hook(index);
		}
	}

	/// Ends all pages, and lets the hooks catch up.
	void check_every_start_has_ended()
	{
		pass(1);
		for (std::size_t index = 0; index < page_count; index++) {
			hooks_[index].set_page_start(std::nullopt);
			run_hook(index);
			EXPECT_EQ(starts[index], ends_[index]);
		}
	}

	std::array<int, page_count> starts{};

private:
	int roll(int sides) { return static_cast<int>(chance_() % static_cast<unsigned>(sides)); }

	void pass(int seconds)
	{
		second_ += seconds;
		wall_ += seconds;
	}

	moment now() const
	{
		return { instant(std::chrono::seconds(second_)),
			 midnight_ + std::chrono::seconds(wall_) };
	}

	void start_pages(const saved_pages &saved)
	{
		deck_ = std::make_unique<page_deck>(settings_.displays.at(0),
						    settings_.pages.at("main"), saved);
	}

	void look_at_models()
	{
		morning_.look(second_, wall_);
		freezer_.look(sources_[freezer], 20, second_);
		cellar_.look(sources_[cellar], 300, second_);
	}

	void look()
	{
		look_at_models();
		deck_->advance(now());
	}

	void have_an_event()
	{
		const int event = roll(20);
		const std::size_t index = freezer + static_cast<std::size_t>(roll(page_count - 1));

		if (event < 6) {
			read(index, roll(10));
		} else if (event < 11) {
			read(index, std::nullopt);
		} else if (event < 14) {
			snooze(event == 11 ? 0 : 1 + roll(150));
		} else if (event == 14) {
			// The clock is set, to near 07:00 or 08:00 of one of five days.
			wall_ = roll(5) * day + seven + roll(2) * 3500 - 60 + roll(240);
		} else if (event == 15) {
			reload();
		} else if (event == 16) {
			restart();
		} else if (event == 17) {
			// A stall.
			pass(roll(200));
		} else {
			away_since_ = away_since_ == no_time ? second_ : no_time;
			for (const std::size_t topic : { garden, attic })
				deck_->status_of(topic).source().set_broker_away(
					away_since_ != no_time, now().steady);
		}
	}

	void read(std::size_t index, std::optional<int> number)
	{
		page_status &status = deck_->status_of(index);

		sources_[index].give(number, second_);
		status.source().take(run_pipeline(status.config().steps,
						  number ? std::to_string(*number) : "junk"),
				     now().steady);
	}

	void snooze(int seconds)
	{
		const int until = seconds == 0 ? no_time : second_ + seconds;

		morning_.snooze(until);
		freezer_.snooze(until);
		cellar_.snooze(until);
		deck_->snooze(std::chrono::seconds(seconds), now());
	}

	void reload()
	{
		const std::unique_ptr<page_deck> old = std::move(deck_);
		saved_pages saved;

		old->save(saved);
		start_pages(saved);
		for (const std::size_t index : { freezer, cellar, door })
			deck_->status_of(index).source().take_over(old->status_of(index).source());
	}

	/// Of both services. The files are read again, and are as they were.
	void restart()
	{
		saved_pages saved;

		deck_->save(saved);
		pass(roll(9));
		start_pages(parse_saved_pages(format_saved_pages(saved)));
		deck_->advance(now());
		for (const std::size_t index : { freezer, cellar, door }) {
			const true_source source = sources_[index];

			if (source.value || source.failing_since != no_time)
				read(index,
				     source.failing_since == no_time ? source.value : std::nullopt);
		}
		for (hook_order &hooks : hooks_)
			hooks = hook_order(hooks.pending_end_of());
	}

	bool may_show_value(std::size_t index) const
	{
		const true_source &source = sources_[index];
		const auto keep = static_cast<int>(settings_.pages.at("main").at(index).keep / 1s);

		if (index == garden)
			return source.value && second_ < source.good_at + keep;
		if (index == attic && away_since_ != no_time && second_ >= away_since_ + 60)
			return false;
		return source.value && !source.has_failed_for(keep, second_);
	}

	void check_value(std::size_t index) const
	{
		const std::optional<page_look> &look = deck_->status_of(index).look();
		const bool shows_value = look && !look->is_failure;

		if (index == garden || index == attic) {
			ASSERT_EQ(shows_value, may_show_value(index));
		}
		if (index != morning && shows_value) {
			ASSERT_TRUE(may_show_value(index));
			ASSERT_EQ(look->request.value, sources_[index].value);
		}
	}

	void check_alarm(std::size_t index) const
	{
		const std::array shows{ morning_.shows, freezer_.shows(), cellar_.shows() };

		if (index < shows.size()) {
			ASSERT_EQ(deck_->state_of(index) == page_state::showing, shows.at(index));
		}
	}

	/// Nothing if either would be right.
	std::optional<bool> should_have_started(std::size_t index) const
	{
		if (index == morning)
			return morning_.shows;
		if (index == freezer)
			return freezer_.shows();
		if (index == cellar && cellar_.shows() && cellar_.cause == alarm_cause::failure)
			return had_started_[index];
		if (index == cellar)
			return cellar_.shows();
		if (index == door)
			return sources_[door].value.value_or(0) != 0;
		return std::nullopt;
	}

	void check_hook(std::size_t index)
	{
		const std::optional<instant> started = deck_->status_of(index).started();

		ASSERT_EQ(started.has_value(),
			  should_have_started(index).value_or(started.has_value()));
		had_started_[index] = started.has_value();
		hooks_[index].set_page_start(started);
		run_hook(index);
		ASSERT_TRUE(starts[index] == ends_[index] || starts[index] == ends_[index] + 1);
	}

	void run_hook(std::size_t index)
	{
		hook_order &hooks = hooks_[index];

		if (hooks.due_at() > now().steady)
			return;
		if (hooks.next() == hook_kind::on_start)
			starts[index]++;
		else
			ends_[index]++;
		hooks.begin(now().steady);
	}

	const config settings_ = parse_config(
		"[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n" + house_pages, "f");
	const wall_instant midnight_ = monday_at(0, 0, 0);
	std::mt19937 chance_;
	int second_ = 1000;
	int wall_ = seven - 30;
	int away_since_ = no_time;
	std::array<true_source, page_count> sources_;
	morning_model morning_;
	limit_model freezer_;
	limit_model cellar_;
	std::unique_ptr<page_deck> deck_;
	std::array<hook_order, page_count> hooks_;
	std::array<bool, page_count> had_started_{};
	std::array<int, page_count> ends_{};
};

} // namespace

TEST(readings_and_alarms, follow_the_model_through_all_that_can_happen)
{
	std::array<int, page_count> starts{};

	for (unsigned seed = 1; seed <= 40 && !HasFailure(); seed++) {
		house bench(seed);

		SCOPED_TRACE(seed);
		for (int second = 0; second < 2000 && !HasFailure(); second++)
			bench.live_one_second();
		bench.check_every_start_has_ended();
		for (std::size_t index = 0; index < page_count; index++)
			starts[index] += bench.starts[index];
	}
	for (const std::size_t index : { morning, freezer, cellar, door })
		EXPECT_GT(starts[index], 50) << index;
}

} // namespace tm163x
