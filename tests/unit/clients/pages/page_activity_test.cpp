// SPDX-License-Identifier: MIT

// Alarms, snoozes and hooks against a plain model.

#include <random>

#include "clients/actions/hook_order.hpp"
#include "paged_display.hpp"

namespace tm163x {
namespace {

constexpr int day = 24 * 3600;
constexpr int seven = 7 * 3600;
constexpr int ring_length = 120;

/// What the owner sees of one page, and the hooks that it should have had.
struct modelled_page {
	bool rings = false;
	int starts = 0;
	/// The start that has had on_start and not on_end, counted from 1; or 0.
	int pending_end = 0;
	int start_known_to_hooks = 0;

	void set_ringing(bool now_rings)
	{
		if (now_rings && !rings)
			starts++;
		rings = now_rings;
	}

	std::string hook_of_this_second()
	{
		if (pending_end == start_known_to_hooks)
			return "";
		pending_end = pending_end != 0 ? 0 : start_known_to_hooks;
		return pending_end != 0 ? "on_start" : "on_end";
	}
};

/// An alarm for 07:00-07:02, and one for a freezer above 5 with a hysteresis of 2, as the manual
/// tells them. It looks at everything once a second, and knows of no deadline or restart.
struct house_model {
	void look(int second, int wall)
	{
		const bool in_when = wall % day >= seven && wall % day < seven + ring_length;

		if (in_when && (!was_in_when || wall / day > last_day)) {
			morning.rings = false;
			morning_is_stopped = false;
			morning_snooze_ends = 0;
		}
		was_in_when = in_when;
		last_day = wall / day;

		if (morning_snooze_ends != 0)
			morning.set_ringing(second >= morning_snooze_ends &&
					    second < morning_snooze_ends + ring_length);
		else
			morning.set_ringing(in_when && !morning_is_stopped);

		freezer_is_stopped = freezer_is_stopped && is_warm;
		freezer.set_ringing(is_warm && !freezer_is_stopped &&
				    second >= freezer_snooze_ends);
	}

	void read(int degrees) { is_warm = degrees > (is_warm ? 3 : 5); }

	void snooze_until(int second)
	{
		if (morning.rings)
			morning_snooze_ends = second;
		if (freezer.rings)
			freezer_snooze_ends = second;
	}

	void stop()
	{
		morning_is_stopped = true;
		morning_snooze_ends = 0;
		freezer_is_stopped = true;
		freezer_snooze_ends = 0;
	}

	modelled_page morning, freezer;
	bool was_in_when = false, morning_is_stopped = false, is_warm = false,
	     freezer_is_stopped = false;
	int last_day = 0, morning_snooze_ends = 0, freezer_snooze_ends = 0;
};

/// The model and the real machines side by side. Those run only at an event or at their deadline.
class house {
public:
	explicit house(unsigned seed) : chance_(seed) { start_pages({}); }

	void live_one_second()
	{
		second_++;
		wall_++;
		model_.look(second_, wall_);
		if (second_ == pages_return_at_)
			start_pages(parse_saved_pages(saved_text_).value_or(saved_pages{}));
		if (deck_ && deck_->deadline() <= now().steady)
			deck_->advance(now());
		if (deck_ && roll(12) == 0)
			have_an_event();
		check_page(0, model_.morning);
		check_page(1, model_.freezer);
	}

	/// Ends both alarms, and lets the hooks catch up.
	void check_every_start_has_ended()
	{
		for (std::size_t index = 0; index < hooks_.size(); index++) {
			hooks_[index].set_page_start(std::nullopt);
			second_++;
			run_hook(index);
			EXPECT_EQ(hook_counts[index]["on_start"], hook_counts[index]["on_end"]);
		}
	}

	std::array<std::map<std::string, int>, 2> hook_counts;

private:
	int roll(int sides) { return static_cast<int>(chance_() % static_cast<unsigned>(sides)); }

	moment now() const
	{
		return { instant(std::chrono::seconds(second_)),
			 midnight_ + std::chrono::seconds(wall_) };
	}

	void start_pages(const saved_pages &saved)
	{
		deck_ = std::make_unique<page_deck>(settings_.displays.at(0),
						    settings_.pages.at("main"), saved);
		deck_->advance(now());
	}

	void have_an_event()
	{
		const int event = roll(12);
		saved_pages saved;

		deck_->save(saved);
		if (event < 3) {
			read_freezer(roll(10));
		} else if (event == 3) {
			deck_->status_of(1).set_reading({}, now().steady);
		} else if (event < 6) {
			const int length = 1 + roll(150);

			model_.snooze_until(second_ + length);
			deck_->snooze(std::chrono::seconds(length), now());
		} else if (event == 6) {
			model_.stop();
			deck_->snooze(0s, now());
		} else if (event == 7 && roll(3) == 0) {
			// The clock is set, to near 07:00 of one of five days.
			wall_ = roll(5) * day + seven - 60 + roll(240);
		} else if (event == 8) {
			const page_memory memory = deck_->status_of(1).memory;

			start_pages(saved);
			deck_->status_of(1).memory = memory;
		} else if (event == 9) {
			saved_text_ = format_saved_pages(saved);
			pages_return_at_ = second_ + 1 + roll(9);
			deck_.reset();
		} else if (event == 10) {
			for (hook_order &hooks : hooks_)
				hooks = hook_order(hooks.pending_end_of());
		}

		model_.look(second_, wall_);
		if (deck_)
			deck_->advance(now());
	}

	void read_freezer(int degrees)
	{
		page_status &freezer = deck_->status_of(1);

		model_.read(degrees);
		freezer.set_reading(run_pipeline(freezer.config().steps, std::to_string(degrees)),
				    never);
	}

	void check_page(std::size_t index, modelled_page &expected)
	{
		if (deck_) {
			ASSERT_EQ(deck_->state_of(index) == page_state::showing, expected.rings)
				<< "page " << index << " at " << second_;
			expected.start_known_to_hooks = expected.rings ? expected.starts : 0;
			hooks_[index].set_page_start(
				deck_->status_of(index).activity.state().started);
		}
		ASSERT_EQ(run_hook(index), expected.hook_of_this_second())
			<< "page " << index << " at " << second_;
	}

	std::string run_hook(std::size_t index)
	{
		hook_order &hooks = hooks_[index];

		if (hooks.due_at() > now().steady)
			return "";

		const char *name = hooks.next() == hook_kind::on_start ? "on_start" : "on_end";

		hooks.begin(now().steady);
		hook_counts[index][name]++;
		return name;
	}

	const config settings_ =
		parse_config("[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n" +
				     page("show = 'clock'\nstay = true\nwake = true\nwhen = "
					  "'07:00-07:02'\non_start = 'on'") +
				     page("show = 'number'\nfile = '/f'\nabove = 5\nhysteresis = "
					  "2\nstay = true\nwake = true\non_end = 'off'"),
			     "f");
	const wall_instant midnight_ = monday_at(0, 0, 0);
	std::mt19937 chance_;
	int second_ = 1000;
	int wall_ = seven - 30;

	house_model model_;
	std::unique_ptr<page_deck> deck_;
	std::string saved_text_;
	int pages_return_at_ = 0;
	std::array<hook_order, 2> hooks_;
};

} // namespace

TEST(alarms, follow_the_model_through_snoozes_reloads_restarts_and_steps_of_the_clock)
{
	int morning_starts = 0;
	int freezer_starts = 0;

	for (unsigned seed = 1; seed <= 60 && !HasFailure(); seed++) {
		house bench(seed);

		SCOPED_TRACE(seed);
		for (int second = 0; second < 2000 && !HasFailure(); second++)
			bench.live_one_second();
		bench.check_every_start_has_ended();
		morning_starts += bench.hook_counts[0]["on_start"];
		freezer_starts += bench.hook_counts[1]["on_start"];
	}
	EXPECT_GT(morning_starts, 200);
	EXPECT_GT(freezer_starts, 200);
}

} // namespace tm163x
