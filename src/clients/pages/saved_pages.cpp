// SPDX-License-Identifier: MIT

// An upgrade reads the file that the release before has written. It is:
//
//   version 1
//   page IDENTITY SNOOZE SNOOZE_ENDS STARTED WINDOW_ENDS IS_NOT_EMPTY NUMBER
//   choice DISPLAY PAGE
//
// WINDOW_ENDS is Unix time, and the other times are monotonic, all in nanoseconds. A - is no value.

#include "clients/pages/saved_pages.hpp"

#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

/// In the order of `enum class snooze_state`.
constexpr auto snooze_names =
	std::to_array<std::string_view>({ "none", "snoozed", "extended", "stopped" });

template <typename Time>
std::int64_t to_nanoseconds(Time time)
{
	return time.time_since_epoch() / 1ns;
}

std::string format_page(const std::string &identity, const saved_page &page)
{
	const activity_state &state = page.activity;

	return fmt::format("page {} {} {} {} {} {} {}\n", identity,
			   snooze_names.at(static_cast<std::size_t>(state.snooze)),
			   to_nanoseconds(state.snooze_ends),
			   state.started ? std::to_string(to_nanoseconds(*state.started)) : "-",
			   to_nanoseconds(state.window_ends), !state.is_empty,
			   page.number_within_limits ? fmt::format("{}", *page.number_within_limits)
						     : "-");
}

/// @p words are those of a whole line.
std::optional<saved_page> parse_page(const std::vector<std::string> &words)
{
	const auto snooze = enum_called<snooze_state>(snooze_names, words.at(2));
	const auto snooze_ends = to_number<std::int64_t>(words.at(3));
	const auto started = to_number<std::int64_t>(words.at(4));
	const auto window_ends = to_number<std::int64_t>(words.at(5));
	saved_page page{ .number_within_limits = to_number<double>(words.at(7)) };

	if (!snooze || !snooze_ends || !window_ends)
		return std::nullopt;
	page.activity.snooze = *snooze;
	page.activity.snooze_ends = instant(nanoseconds(*snooze_ends));
	if (started)
		page.activity.started = instant(nanoseconds(*started));
	page.activity.window_ends = wall_instant(nanoseconds(*window_ends));
	page.activity.is_empty = words.at(6) != "true";
	return page;
}

saved_pages without_numbers(saved_pages saved)
{
	for (auto &[identity, page] : saved.pages)
		if (page.number_within_limits)
			page.number_within_limits = 0;
	return saved;
}

} // namespace

std::string format_saved_pages(const saved_pages &saved)
{
	std::string text = "version 1\n";

	for (const auto &[identity, page] : saved.pages)
		text += format_page(identity, page);
	for (const auto &[display, page] : saved.choices)
		text += fmt::format("choice {} {}\n", display, page);
	return text;
}

std::optional<saved_pages> parse_saved_pages(std::string_view text)
{
	constexpr std::string_view first_line = "version 1\n";
	saved_pages saved;

	if (!text.starts_with(first_line))
		return std::nullopt;
	for (const std::string &line : split(text.substr(first_line.size()), "\n")) {
		const std::vector<std::string> words = split(line);
		const auto page =
			words.size() == 8 && words[0] == "page" ? parse_page(words) : std::nullopt;

		if (page)
			saved.pages[words[1]] = *page;
		else if (words.size() == 3 && words[0] == "choice")
			saved.choices[words[1]] = words[2];
		else
			return std::nullopt;
	}
	return saved;
}

saved_pages saved_pages_file::load()
{
	file_.load(max_config_bytes, [this](const std::string &text) {
		const std::optional<saved_pages> saved = parse_saved_pages(text);

		if (!saved)
			throw std::runtime_error(file_.path() + " is damaged");
		written_ = *saved;
	});
	return written_;
}

void saved_pages_file::save(const saved_pages &wanted)
{
	if (wanted == written_)
		return;
	if (monotonic_now() < written_at_ + 1s &&
	    without_numbers(wanted) == without_numbers(written_))
		return;

	written_ = wanted;
	written_at_ = monotonic_now();
	file_.save(format_saved_pages(wanted));
}

} // namespace tm163x
