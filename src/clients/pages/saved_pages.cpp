// SPDX-License-Identifier: MIT
// An upgrade reads the file that the release before has written. It is:
//
//   version 2
//   page IDENTITY STARTED IS_EMPTY WINDOW_CLOSES NEXT_START
//   starts IDENTITY MINUTE_OF_DAY LAST_START OPEN_UNTIL
//   alarm IDENTITY STATE SILENCED_CAUSE SNOOZE_ENDS OVERTIME_ENDS
//   reading IDENTITY KEPT_FROM FAILING_SINCE AWAY_SINCE IS_WITHIN_LIMITS
//   value IDENTITY OUTCOME NUMBER MOMENT TEXT_IN_HEX
//   choice DISPLAY PAGE
//
// Version 1 has the choices, and one line for each page:
//
//   page IDENTITY SNOOZE SNOOZE_ENDS STARTED WINDOW_CLOSES IS_NOT_EMPTY NUMBER_WITHIN_LIMITS
//
// WINDOW_CLOSES and NEXT_START are Unix time, and the other times are monotonic, all in
// nanoseconds. LAST_START is in minutes of the local clock since 1970. A MOMENT is utc or local,
// and seconds since 1970. A - is no value.
#include "clients/pages/saved_pages.hpp"

#include <algorithm>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {

namespace {

constexpr const char *pages_file = "pages.state";

/// Each is in the order of its enum.
constexpr std::array alarm_state_names{ "waiting", "ringing", "failing", "snoozed", "hushed" };
constexpr std::array alarm_cause_names{ "none", "condition", "failure" };
constexpr std::array outcome_names{ "value", "empty" };
constexpr std::array moment_names{ "utc", "local" };

template <typename Time>
std::string time_word(Time time)
{
	return time == Time::max() ? "-" : std::to_string(time.time_since_epoch() / 1ns);
}

template <typename Names, typename Enum>
const char *name_word(const Names &names, Enum value)
{
	return names.at(static_cast<std::size_t>(value));
}

std::string format_value(const std::string &identity, const reading &value)
{
	const std::string moment =
		value.moment
			? fmt::format("{} {}", name_word(moment_names, value.moment->counted_as),
				      value.moment->since_1970.count())
			: "-";

	return fmt::format("value {} {} {} {} {}\n", identity,
			   name_word(outcome_names, value.outcome), value.number, moment,
			   to_hex(bytes(value.text.begin(), value.text.end())));
}

std::string format_page(const std::string &identity, const saved_page &page)
{
	std::string text = fmt::format(
		"page {} {} {} {} {}\n", identity, time_word(page.started.value_or(never)),
		page.is_empty ? fmt::format("{}", *page.is_empty) : "-",
		time_word(page.window.closes), time_word(page.window.next_start));

	if (const auto &start = page.window.start)
		text += fmt::format("starts {} {} {} {}\n", identity, start->time.count(),
				    start->last.count(), time_word(start->open_until));
	text += fmt::format("alarm {} {} {} {} {}\n", identity,
			    name_word(alarm_state_names, page.alarm.state),
			    name_word(alarm_cause_names, page.alarm.silenced_cause),
			    time_word(page.alarm.snooze_ends), time_word(page.alarm.overtime_ends));
	text += fmt::format("reading {} {} {} {} {}\n", identity, time_word(page.reading.kept_from),
			    time_word(page.reading.failing_since),
			    time_word(page.reading.away_since), page.reading.is_within_limits);
	if (page.reading.value)
		text += format_value(identity, *page.reading.value);
	return text;
}

/// Takes the words of one line in turn. Throws std::runtime_error.
class word_reader {
public:
	explicit word_reader(const std::string &line) : line_(line), words_(split(line)) {}

	[[noreturn]] void fail() const
	{
		throw std::runtime_error("the line " + in_quotes(line_) + " is damaged");
	}

	const std::string &word()
	{
		if (next_ == words_.size())
			fail();
		return words_[next_++];
	}

	/// Takes the next word only if it is -.
	bool is_missing()
	{
		if (word() == "-")
			return true;
		next_--;
		return false;
	}

	template <typename Value>
	Value require(const std::optional<Value> &value) const
	{
		if (!value)
			fail();
		return *value;
	}

	bool flag() { return require(to_boolean(word())); }

	template <typename Enum, typename Names>
	Enum name(const Names &names)
	{
		return require(enum_called<Enum>(names, word()));
	}

	/// The limit keeps sums of such times within what nanoseconds can hold.
	template <typename Duration>
	Duration duration()
	{
		constexpr auto limit = std::chrono::floor<Duration>(std::chrono::years(200));
		const Duration span(require(to_number<std::int64_t>(word())));

		if (span < -limit || span > limit)
			fail();
		return span;
	}

	template <typename Time>
	Time time()
	{
		return is_missing() ? Time::max() : Time(duration<nanoseconds>());
	}

	std::optional<instant> time_if_any()
	{
		const auto found = time<instant>();

		return found == never ? std::nullopt : std::optional(found);
	}

	std::string rest_from_hex() const
	{
		const auto first = words_.begin() + static_cast<std::ptrdiff_t>(next_);
		const bytes data = require(from_hex(join({ first, words_.end() }, " ")));

		return { data.begin(), data.end() };
	}

private:
	const std::string &line_;
	const std::vector<std::string> words_;
	std::size_t next_ = 0;
};

void read_page_of_version_1(word_reader &words, saved_page &page)
{
	const std::string snooze = words.word();
	const auto snooze_ends = words.time<instant>();

	if (snooze == "snoozed")
		page.alarm = { .state = alarm_state::snoozed, .snooze_ends = snooze_ends };
	else if (snooze == "extended")
		page.alarm.overtime_ends = snooze_ends;
	else if (snooze == "stopped")
		page.alarm.state = alarm_state::hushed;
	else if (snooze != "none")
		words.fail();
	page.started = words.time_if_any();
	page.window.closes = words.time<wall_instant>();
	// A page that had yet to be read counted as empty too.
	if (words.flag())
		page.is_empty = false;
	page.reading.is_within_limits = !words.is_missing();
}

reading read_saved_value(word_reader &words)
{
	reading value{ words.name<reading_outcome>(outcome_names) };

	value.number = words.require(to_number<double>(words.word()));
	if (!words.is_missing())
		value.moment = { words.name<date_and_time::meaning>(moment_names),
				 words.duration<std::chrono::seconds>() };
	value.text = words.rest_from_hex();
	return value;
}

void read_part_of_page(const std::string &part, word_reader &words, saved_page &page)
{
	if (part == "page") {
		page.started = words.time_if_any();
		if (!words.is_missing())
			page.is_empty = words.flag();
		page.window = { words.time<wall_instant>(), words.time<wall_instant>() };
	} else if (part == "starts") {
		page.window.start = { words.duration<std::chrono::minutes>(),
				      words.duration<std::chrono::minutes>(),
				      words.time<instant>() };
	} else if (part == "alarm") {
		page.alarm = { words.name<alarm_state>(alarm_state_names),
			       words.name<alarm_cause>(alarm_cause_names), words.time<instant>(),
			       words.time<instant>() };
	} else if (part == "reading") {
		page.reading = { std::nullopt, words.time<instant>(), words.time<instant>(),
				 words.time<instant>(), words.flag() };
	} else if (part == "value") {
		page.reading.value = read_saved_value(words);
	} else {
		words.fail();
	}
}

saved_pages without_values(saved_pages saved)
{
	for (auto &[identity, page] : saved.pages) {
		page.reading.value.reset();
		page.reading.kept_from = never;
	}
	return saved;
}

} // namespace

std::string format_saved_pages(const saved_pages &saved)
{
	std::string text = "version 2\n";

	for (const auto &[identity, page] : saved.pages)
		text += format_page(identity, page);
	for (const auto &[display, page] : saved.choices)
		text += fmt::format("choice {} {}\n", display, page);
	return text;
}

saved_pages parse_saved_pages(std::string_view text)
{
	const bool is_version_1 = text.starts_with("version 1\n");
	saved_pages saved;

	if (!is_version_1 && !text.starts_with("version 2\n"))
		throw std::runtime_error("it is not in format version 1 or 2");
	for (const std::string &line : split(text.substr(text.find('\n')), "\n")) {
		word_reader words(line);
		const std::string part = words.word();
		const std::string subject = words.word();

		if (part == "choice")
			saved.choices[subject] = words.word();
		else if (is_version_1 && part == "page")
			read_page_of_version_1(words, saved.pages[subject]);
		else
			read_part_of_page(part, words, saved.pages[subject]);
	}
	return saved;
}

saved_pages_file::saved_pages_file(event_loop &loop, runtime_folder &folder)
	: folder_(folder), next_write_(loop, [this] { write(); })
{
	folder_.load(pages_file,
		     [this](const std::string &text) { wanted_ = parse_saved_pages(text); });
}

void saved_pages_file::save(saved_pages wanted)
{
	if (wanted == wanted_)
		return;

	const bool is_urgent = without_values(wanted) != without_values(wanted_);

	wanted_ = std::move(wanted);
	if (!std::exchange(needs_write_, true))
		next_write_.set(monotonic_now() + 1s);
	if (is_urgent)
		write();
}

void saved_pages_file::write()
{
	if (std::exchange(needs_write_, false))
		folder_.save(pages_file, format_saved_pages(wanted_));
}

} // namespace tm163x
