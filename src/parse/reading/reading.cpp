// SPDX-License-Identifier: MIT

#include "tm163x/parse/reading/reading.hpp"

#include <algorithm>
#include <cmath>

#include "parse/reading/lines.hpp"
#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/parse/days_and_times.hpp"
#include "tm163x/parse/json.hpp"
#include "tm163x/parse/line_splitter.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/units.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x {
namespace {

std::string quote_start(std::string_view raw)
{
	// This is more than in_quotes() shows, even in UTF-32.
	constexpr std::size_t enough_bytes = 512;

	return in_quotes(trim(decode_text(raw.substr(0, enough_bytes))));
}

std::string_view without_quotes(std::string_view text)
{
	text = trim(text);
	for (const char quote : { '"', '\'' })
		if (text.size() >= 2 && text.starts_with(quote) && text.ends_with(quote))
			return text.substr(1, text.size() - 2);
	return text;
}

/// 5.50 as 5.5, and 5.0 as 5. Any other text stays as it is.
std::string without_trailing_zeros(std::string text)
{
	const bool is_decimal = text.find_first_not_of("-0123456789.") == text.npos &&
				std::count(text.begin(), text.end(), '.') == 1;

	if (!is_decimal)
		return text;
	text.erase(text.find_last_not_of('0') + 1);
	if (text.ends_with('.'))
		text.pop_back();
	return text;
}

/// Home Assistant and jq print a text as a JSON string, with quotes and escapes.
std::optional<std::string> as_json_string(const std::string &line)
{
	if (!trim(line).starts_with('"'))
		return std::nullopt;
	try {
		return json_document(line).find("").text;
	} catch (const bad_value &) {
		return std::nullopt;
	}
}

bool wants_json(const reading_steps &steps)
{
	return !steps.json.empty() || !steps.where.empty();
}

std::string describe(const json_value &value)
{
	if (value.found == json_value::type::null)
		return "null";
	if (value.found == json_value::type::number || value.found == json_value::type::text)
		return in_quotes(value.text);
	return value.text;
}

/// The number 1.10 is 1.1, but a text such as "1.10" may be an address or a version.
bool is_equal(const json_value &value, const std::string &wanted)
{
	if (value.found == json_value::type::number)
		return without_trailing_zeros(value.text) == without_trailing_zeros(wanted);
	return value.found == json_value::type::text && value.text == wanted;
}

/// With a decimal comma, "1.234,5 s" becomes "1234.5 s". Only marks between digits change.
std::string with_decimal_point(std::string_view text, std::optional<char> decimal_mark)
{
	const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
	std::string result;

	for (std::size_t index = 0; index < text.size(); index++) {
		const char letter = text[index];
		const bool is_in_number = index > 0 && index + 1 < text.size() &&
					  is_digit(text[index - 1]) && is_digit(text[index + 1]);

		if (!decimal_mark || !is_in_number || (letter != '.' && letter != ','))
			result += letter;
		else if (letter == *decimal_mark)
			result += '.';
	}
	return result;
}

bool is_number_without_unit(std::string_view text, std::optional<char> decimal_mark)
{
	try {
		return parse_number(text, decimal_mark).unit.empty();
	} catch (const bad_value &) {
		return false;
	}
}

struct json_source {
	json_document document;
	std::string text;
};

bool is_wanted(const json_document &document, const reading_steps &steps)
{
	for (const auto &[path, wanted] : steps.where)
		if (!is_equal(document.find(path), wanted))
			return false;
	return document.find(steps.json).found != json_value::type::missing;
}

/// For a source that prints an object on each line: the last that @p steps want, or else the last.
std::optional<json_source> find_json_line(const reading_steps &steps, const std::string &text)
{
	const std::vector<std::string> lines = split(text, "\r\n");
	std::optional<json_source> last;

	for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
		if (!line->starts_with('{'))
			continue;
		try {
			json_source source{ json_document(*line), *line };

			if (is_wanted(source.document, steps))
				return source;
			if (!last)
				last = std::move(source);
		} catch (const bad_value &) {
			// It may be a line of log, or have been cut short.
		}
	}
	return last;
}

json_source find_document(const reading_steps &steps, const std::string &text)
{
	try {
		return { json_document(text), text };
	} catch (const bad_value &) {
		if (auto line = find_json_line(steps, text))
			return std::move(*line);
		throw;
	}
}

/// One run of the steps. Each step notes its result, or throws bad_value.
class pipeline_run {
public:
	pipeline_run(const reading_steps &steps, reading &result)
		: steps_(steps), result_(result), decimal_mark_(steps.decimal_mark)
	{
	}

	void run(std::string_view raw)
	{
		note("read", fmt::format("{} bytes, {}", raw.size(), quote_start(raw)));

		const std::string picked = pick_text(raw);
		const std::optional<std::string> replacement = look_up_in_map(picked);
		const std::string text = replacement.value_or(picked);

		if (trim(text).empty()) {
			if (steps_.type != value_type::text && !replacement)
				throw bad_value(why_empty_);
			result_.outcome = reading_outcome::empty;
			return;
		}
		if (steps_.type == value_type::text)
			check_length(text);
		else if (means_no_value(without_quotes(text)))
			throw bad_value("the sensor has no value, and says " +
					in_quotes(without_quotes(text)));
		else if (steps_.type == value_type::time)
			make_time(text);
		else
			make_number(text);
		result_.text = text;
		result_.outcome = reading_outcome::value;
	}

private:
	void note(const char *step, const std::string &text)
	{
		result_.steps.push_back({ step, text });
	}

	void note(const char *step, double value) { note(step, fmt::format("{}", tidy(value))); }

	/// Empty if there is nothing to show.
	std::string pick_text(std::string_view raw)
	{
		const bool is_whole = raw.size() < max_source_bytes;

		if (!wants_json(steps_) || (steps_.where.empty() && !has_text(raw)))
			return pick_from_lines(raw, is_whole);
		if (!is_whole)
			throw bad_value(
				fmt::format("the JSON has {} kB or more; have the source give less",
					    max_source_bytes / 1024));

		// An empty message only deletes a retained one, and is about no device.
		const std::string text = has_text(raw) ? decode_text(raw) : "{}";
		const auto [document, source] = find_document(steps_, text);

		check_where(document);
		if (steps_.json.empty())
			return pick_from_lines(source, true);
		return pick_from_lines(pick_json(document, source), true);
	}

	[[noreturn]] void refuse_as_for_others(const std::string &problem)
	{
		result_.is_for_others = true;
		throw bad_value(problem);
	}

	void check_where(const json_document &document)
	{
		for (const auto &[path, wanted] : steps_.where) {
			const json_value value = document.find(path);

			if (!is_equal(value, wanted))
				refuse_as_for_others(fmt::format(
					"where wants {} at {}, and finds {}", in_quotes(wanted),
					in_quotes(path), describe(value)));
			note("where", fmt::format("{} is {}", printable(path), describe(value)));
		}
	}

	std::string pick_json(const json_document &document, std::string_view raw)
	{
		json_value value = document.find(steps_.json);
		const std::string finding =
			fmt::format("json {} finds {}", in_quotes(steps_.json), describe(value));

		if (value.found == json_value::type::missing)
			refuse_as_for_others(finding + "; it got " + in_quotes(decode_text(raw)));
		if (value.found == json_value::type::null_on_the_way)
			throw bad_value(finding);
		if (value.found == json_value::type::list_or_object)
			throw bad_value(finding + "; add a dot and one of those");
		// A device may fill the end of a string with NULs, but one inside is damage.
		value.text.erase(value.text.find_last_not_of('\0') + 1);
		if (value.text.find('\0') != std::string::npos)
			throw bad_value(finding + ", which has a NUL in it");
		// A number of JSON has a point in every country.
		if (value.found == json_value::type::number)
			decimal_mark_.reset();
		note("json", describe(value));
		why_empty_ = finding;
		return value.text;
	}

	std::string pick_from_lines(std::string_view raw, bool is_whole)
	{
		if (!has_text(raw))
			return "";
		return steps_.match.empty() ? pick_first_line(raw, is_whole)
					    : pick_match(raw, is_whole);
	}

	std::string pick_first_line(std::string_view raw, bool is_whole)
	{
		std::string line = first_text_line(raw, is_whole).value_or("");

		if (line.empty())
			throw bad_value(fmt::format("the first line does not end within {} kB",
						    max_source_bytes / 1024));
		if (!steps_.json.empty())
			return line;
		note("first line", in_quotes(line));

		const std::optional<std::string> string = as_json_string(line);

		if (!string)
			return line;
		return first_text_line(*string, true).value_or("");
	}

	std::string pick_match(std::string_view raw, bool is_whole)
	{
		const auto part = first_match(steps_.match, raw, is_whole);
		const std::string place =
			is_whole ? "" : fmt::format("the first {} kB of ", max_source_bytes / 1024);

		if (!part && raw.size() > max_line_bytes)
			result_.advice.push_back(fmt::format("a line of over {} kB is skipped",
							     max_line_bytes / 1024));
		if (!part)
			throw bad_value(fmt::format("match {} finds nothing in {}{}",
						    in_quotes(steps_.match), place,
						    quote_start(raw)));
		note("match", in_quotes(*part));
		why_empty_ = fmt::format("the group of match {} is empty in {}",
					 in_quotes(steps_.match), quote_start(raw));
		return *part;
	}

	/// Nothing if the text passes as it is.
	std::optional<std::string> look_up_in_map(const std::string &text)
	{
		if (steps_.map.empty())
			return std::nullopt;

		auto entry = steps_.map.find(map_key(text));

		if (entry == steps_.map.end() && !trim(text).empty())
			entry = steps_.map.find("*");
		if (entry == steps_.map.end()) {
			note("map", "has no " + in_quotes(text));
			return std::nullopt;
		}
		note("map", in_quotes(entry->second));
		// The owner has written this, and not the source.
		decimal_mark_.reset();
		return entry->second;
	}

	static void check_length(const std::string &text)
	{
		if (text.size() > max_reading_bytes)
			throw bad_value(text, fmt::format("short enough; the limit is {} bytes",
							  max_reading_bytes));
	}

	void make_number(const std::string &text)
	{
		const typed_number number = read_number(text);
		const bool is_level = steps_.type == value_type::level;
		const bool in_percent = is_percent(number.unit) || number.unit.starts_with('%');

		note("number", number.value);
		if (steps_.scale == 1 && steps_.offset == 0 &&
		    is_other_scale(number.unit, steps_.suffix))
			throw bad_value(text, fmt::format("in {}, as suffix says; set scale, or "
							  "change suffix",
							  printable(steps_.suffix)));
		result_.number = convert(text, number.value, is_level && in_percent);
		if (steps_.clamps_level)
			result_.number = std::clamp(result_.number, 0.0, 1.0);
		if (is_level && (result_.number < 0 || result_.number > 1))
			throw bad_value(text, "a number from 0 to 1, or from 0% to 100%; to bring "
					      "it there, set scale, such as to 0.01");
	}

	void make_time(const std::string &text)
	{
		// As a length this is 31 years, and as Unix time it is 2001. The second is 2100.
		constexpr double first_unix_time = 1e9;
		constexpr double last_unix_time = 4102444800;

		result_.moment = parse_iso_date(without_quotes(text));
		if (result_.moment) {
			note("time", "a moment");
			return;
		}

		const double seconds = read_seconds(without_quotes(text));

		note("time", fmt::format("{} seconds", tidy(seconds)));
		result_.number = std::round(convert(text, seconds, /*in_percent=*/false));
		if (result_.number < 0)
			throw bad_value(text, "a time, since it is below 0");
		if (result_.number >= last_unix_time)
			throw bad_value(
				text,
				"a time before 2100; if it is in milliseconds, set scale = 0.001");
		if (result_.number >= first_unix_time)
			result_.moment = { date_and_time::meaning::utc,
					   std::chrono::seconds(std::llround(result_.number)) };
	}

	double read_seconds(std::string_view text)
	{
		if (is_number_without_unit(text, decimal_mark_))
			return read_number(text).value;
		if (const auto length = to_length_of_time(with_decimal_point(text, decimal_mark_)))
			return std::chrono::duration<double>(*length).count();
		result_.advice.push_back(how_to_pick_number(text));
		throw bad_value(text, "a time such as 912, 0:15:12 or 2027-01-31T18:30");
	}

	/// The steps from `scale` on.
	double convert(const std::string &text, double value, bool in_percent)
	{
		if (steps_.scale != 1) {
			value *= steps_.scale;
			note("scale", value);
		}
		if (in_percent) {
			value /= 100;
			note("percent", value);
		}
		if (steps_.offset != 0) {
			value = tidy(value + steps_.offset);
			note("offset", value);
		}
		if (!std::isfinite(value))
			throw bad_value(text, "a finite number");
		check_range(tidy(value));
		return value;
	}

	typed_number read_number(std::string_view text)
	{
		typed_number number{};

		if (decimal_mark_)
			note("decimal_mark", in_quotes(std::string(1, *decimal_mark_)));
		try {
			number = parse_number(without_quotes(text), decimal_mark_);
		} catch (const bad_value &) {
			result_.advice.push_back(how_to_pick_number(text));
			throw;
		}
		if (!number.doubt.empty())
			throw bad_value(number.doubt);
		return number;
	}

	std::string how_to_pick_number(std::string_view text) const
	{
		const bool looks_like_json =
			trim(text).starts_with('{') || trim(text).starts_with('[');

		if (!steps_.match.empty())
			return "put the first ( ) of match around the number alone";
		if (looks_like_json && steps_.json.empty())
			return R"(to pick a value out of JSON, add a line such as json = "main.temp")";
		return "to pick the number out of other text, add a line such as "
		       "match = 't=(-?[0-9]+)'";
	}

	void check_range(double value)
	{
		if (steps_.min) {
			if (value < *steps_.min)
				throw bad_value(
					fmt::format("{} is below min, {}", value, *steps_.min));
			note("min", fmt::format("not below {}", *steps_.min));
		}
		if (steps_.max) {
			if (value > *steps_.max)
				throw bad_value(
					fmt::format("{} is above max, {}", value, *steps_.max));
			note("max", fmt::format("not above {}", *steps_.max));
		}
	}

	const reading_steps &steps_;
	reading &result_;
	std::optional<char> decimal_mark_;
	/// What to say if no text is left where a number is needed.
	std::string why_empty_ = "it gave nothing";
};

} // namespace

reading run_pipeline(const reading_steps &steps, std::string_view raw)
{
	reading result;

	try {
		pipeline_run(steps, result).run(raw);
	} catch (const bad_value &error) {
		result.problem = error.what();
	}
	return result;
}

std::string map_key(std::string_view text)
{
	return without_trailing_zeros(lowercase_all(trim(text)));
}

bool means_on(std::string_view text)
{
	if (trim(text).empty() || means_no_value(text) || to_boolean(trim(text)) == false)
		return false;
	try {
		const typed_number number = parse_number(text);

		// A number after a word, as in "zone 0", is part of a text.
		return !number.doubt.empty() || (number.value != 0 && !std::isnan(number.value));
	} catch (const bad_value &) {
		return true;
	}
}

bool is_enough_for(const reading_steps &steps, std::string_view raw)
{
	if (raw.size() >= max_source_bytes)
		return true;
	if (wants_json(steps))
		return false;
	try {
		if (steps.match.empty())
			return first_text_line(raw, false).has_value();
		return first_match(steps.match, raw, false).has_value();
	} catch (const bad_value &) {
		// The pipeline will fail in the same way, whatever follows.
		return true;
	}
}

} // namespace tm163x
