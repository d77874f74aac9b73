// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One page as the config describes it: what it shows, where its value comes from, and when.

#include <optional>

#include "tm163x/base/calendar/week.hpp"
#include "tm163x/base/time.hpp"
#include "tm163x/config/action_config.hpp"
#include "tm163x/config/page_sources.hpp"
#include "tm163x/model/display/request.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {

/// The settings `starts` and `lasts_ms`.
struct page_start {
	/// If this is not empty, it holds the time.
	std::string variable{};
	std::chrono::minutes time{};
	milliseconds length = 5min;

	bool operator==(const page_start &) const = default;
};

/// The setting `if`.
struct page_condition {
	std::string variable;
	bool is_negated = false;

	bool operator==(const page_condition &) const = default;
};

struct page_config {
	/// With its value only if that is fixed.
	show_request shown;
	const page_source *source = &fixed_source;
	/// The path, the command, the topic or the variable, or a fixed moment as it was written.
	std::string argument{};
	/// For a timer that counts to or from a fixed moment.
	std::optional<date_and_time> moment{};
	/// It counts up from a moment, and not down to one.
	bool counts_up = false;
	reading_steps steps{};
	threshold limits{};
	/// What shows in place of the dashes. If it is empty, the page is then empty.
	std::optional<std::string> fail_text{};

	/// From the start of one reading to the start of the next.
	milliseconds every = 5s;
	/// The longest that a reading may take, if that is not `every`.
	std::optional<milliseconds> read_timeout{};
	/// How long the last good reading stands in for readings that fail. On a topic, this counts
	/// from the message, and with 0 a message lasts until the next.
	milliseconds keep = 0ms;
	milliseconds turn = 5s;
	/// It takes no turn, and lies over the pages that do.
	bool stays = false;
	time_window when{};
	std::optional<page_start> start{};
	std::optional<page_condition> condition{};
	/// In lower case. It may be empty.
	std::string name{};
	/// It takes no turn, and shows only when it is chosen.
	bool is_hidden = false;
	/// The display has turn_pages = false.
	bool waits_for_choice = false;

	/// The LEDs that it lights in place of the digits: one, or for a level, a bar.
	std::vector<std::string> leds{};

	action_steps on_start{};
	action_steps on_end{};
	/// Tells it from every other page, and stays the same for as long as its table does.
	std::string identity{};

	/// It has `when`, `starts` or `if`.
	bool has_times() const { return when != time_window{} || start || condition; }
	/// It stays for ever: it has no times, and is never empty.
	bool is_always_there() const;
	/// It stays, wakes the display, and can end.
	bool is_alarm() const;
	/// A text from a topic that stays only shows messages, and is empty while it has none.
	bool shows_messages() const;
	/// Its topic asks the broker to share the messages out among several clients.
	bool has_shared_subscription() const;
	bool has_hooks() const { return !on_start.empty() || !on_end.empty(); }
	/// It is `show = "indicator"`.
	bool is_indicator() const { return !leds.empty() && shown.kind != &kinds::level; }
	bool can_be_chosen() const { return !stays && leds.empty(); }

	bool operator==(const page_config &) const = default;
};

/// The index of the page called @p name, in lower case. Throws bad_request, with the fix, if there
/// is none that can be chosen.
std::size_t find_page_to_choose(const std::vector<page_config> &pages, const std::string &name);

/// Such as `file "/run/count"`.
std::string describe_source(const page_config &page);

/// Such as `when 07:00-09:00, if armed`; empty if it has no times.
std::string describe_times(const page_config &page);

/// The same for two pages with a topic exactly if they make the same of each message.
std::string feed_name(const page_config &page);

/// All that the config says of @p page, on one line.
std::string describe(const page_config &page);

} // namespace tm163x
