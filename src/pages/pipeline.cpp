// SPDX-License-Identifier: MIT

#include "tm163x/pages/pipeline.hpp"

#include <cmath>

#include "tm163x/base/encoding.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/pages/json_lookup.hpp"
#include "tm163x/pages/source_text.hpp"
#include "tm163x/parse/typed_number.hpp"
#include "tm163x/parse/units.hpp"

namespace tm163x {
namespace {

std::string quote_start(std::string_view raw)
{
	// This is more than in_quotes() shows, even in UTF-32.
	constexpr std::size_t enough_bytes = 512;

	return in_quotes(trim(decode_whole(raw.substr(0, enough_bytes))));
}

std::string_view without_quotes(std::string_view text)
{
	text = trim(text);
	for (const char quote : { '"', '\'' })
		if (text.size() >= 2 && text.starts_with(quote) && text.ends_with(quote))
			return text.substr(1, text.size() - 2);
	return text;
}

/// Without the noise in the last bits, so that 3 times 0.1 is not above 0.3.
double tidy(double value)
{
	return to_number<double>(fmt::format("{:.12g}", value)).value_or(value);
}

/// One run of the steps. Each step notes its result, or throws bad_value.
class pipeline_run {
public:
	pipeline_run(const page_config &page, reading &result) : page_(page), result_(result) {}

	void run(std::string_view raw)
	{
		note("read", fmt::format("{} bytes, {}", raw.size(), quote_start(raw)));

		const std::string text = pick_text(raw);
		const bool is_text_page = page_.shown.kind == &kinds::text;

		if (trim(text).empty()) {
			if (!is_text_page)
				throw bad_value(why_empty_);
			result_.outcome = reading_outcome::nothing_to_say;
			return;
		}
		result_.value = page_.shown;
		if (is_text_page)
			result_.value.text = check_length(text);
		else
			result_.value.value = make_number(text);
		result_.text = text;
		result_.outcome = reading_outcome::value;
	}

private:
	void note(const char *step, const std::string &text)
	{
		result_.steps.push_back({ step, text });
	}

	void note(const char *step, double value) { note(step, fmt::format("{}", tidy(value))); }

	void warn(const char *about, const std::string &warning)
	{
		if (!warning.empty())
			result_.warnings.push_back({ about, warning });
	}

	/// Empty if there is nothing to show.
	std::string pick_text(std::string_view raw)
	{
		const bool is_whole = raw.size() < max_source_bytes;

		if (!page_.json.empty() && !is_whole)
			throw bad_value(
				fmt::format("the JSON has {} kB or more; have the source give "
					    "less",
					    max_source_bytes / 1024));
		if (!page_.json.empty() && has_text(raw))
			return pick_from_lines(pick_json(raw), true);
		return pick_from_lines(raw, is_whole);
	}

	std::string pick_json(std::string_view raw)
	{
		const auto value = look_up_json(decode_whole(raw), page_.json);
		const std::string description = value ? in_quotes(*value) : "null";

		warn("read", code_page_warning(raw, detect_encoding(raw)));
		note("json", description);
		why_empty_ = fmt::format("json {} finds {}", in_quotes(page_.json), description);
		return value.value_or("");
	}

	std::string pick_from_lines(std::string_view raw, bool is_whole)
	{
		const auto first_line = first_text_line(raw, true);

		if (!first_line)
			return "";
		if (page_.match.empty()) {
			if (page_.json.empty())
				note("first line", in_quotes(first_line->text));
			warn("read", first_line->warning);
			return first_line->text;
		}

		const auto part = first_match(page_.match, raw, is_whole);
		const std::string where =
			is_whole ? "" : fmt::format("the first {} kB of ", max_source_bytes / 1024);

		if (!part)
			throw bad_value(fmt::format("match {} finds nothing in {}{}",
						    in_quotes(page_.match), where,
						    quote_start(raw)));
		note("match", in_quotes(part->text));
		warn("read", part->warning);
		why_empty_ = fmt::format("the group of match {} is empty in {}",
					 in_quotes(page_.match), quote_start(raw));
		return part->text;
	}

	static std::string check_length(const std::string &text)
	{
		if (text.size() > max_text_bytes)
			throw bad_value(text, fmt::format("short enough; the limit is {} bytes",
							  max_text_bytes));
		return text;
	}

	double make_number(const std::string &text)
	{
		const typed_number number = read_number(text);
		const bool is_level = page_.shown.kind == &kinds::level;
		const bool in_percent = is_percent(number.unit) || number.unit.starts_with('%');
		double value = number.value;

		note("number", value);
		if (page_.scale != 1) {
			value *= page_.scale;
			note("scale", value);
		}
		if (is_level && in_percent) {
			value /= 100;
			note("percent", value);
		}
		if (page_.offset != 0) {
			value = tidy(value + page_.offset);
			note("offset", value);
		}
		if (!std::isfinite(value))
			throw bad_value(text, "a finite number");
		check_range(tidy(value));
		if (is_level && (value < 0 || value > 1))
			throw bad_value(text,
					"a level from 0 to 1, or from 0% to 100%; to bring it "
					"there, set scale, such as to 0.01");
		return value;
	}

	typed_number read_number(const std::string &text)
	{
		try {
			typed_number number = parse_number(without_quotes(text));

			warn(number.doubt == number_doubt::bare_label ? "label" : "number",
			     number.warning);
			return number;
		} catch (const bad_value &error) {
			throw bad_value(error.what() + how_to_pick_number(text));
		}
	}

	std::string how_to_pick_number(const std::string &text) const
	{
		const bool looks_like_json =
			trim(text).starts_with('{') || trim(text).starts_with('[');

		if (!page_.match.empty())
			return "; put the first ( ) of match around the number alone";
		if (looks_like_json && page_.json.empty())
			return R"(; to pick a value out of JSON, add a line such as json = "main.temp")";
		return "; to pick the number out of other text, add a line such as "
		       "match = 't=(-?[0-9]+)'";
	}

	void check_range(double value)
	{
		if (page_.min) {
			if (value < *page_.min)
				throw bad_value(
					fmt::format("{} is below min, {}", value, *page_.min));
			note("min", fmt::format("not below {}", *page_.min));
		}
		if (page_.max) {
			if (value > *page_.max)
				throw bad_value(
					fmt::format("{} is above max, {}", value, *page_.max));
			note("max", fmt::format("not above {}", *page_.max));
		}
	}

	const page_config &page_;
	reading &result_;
	/// What to say if no text is left where a number is needed.
	std::string why_empty_ = "it gave nothing";
};

} // namespace

reading run_pipeline(const page_config &page, std::string_view raw)
{
	reading result;

	try {
		pipeline_run(page, result).run(raw);
	} catch (const bad_value &error) {
		result.text = error.what();
	}
	return result;
}

bool is_enough_for(const page_config &page, std::string_view raw)
{
	if (raw.size() >= max_source_bytes)
		return true;
	if (!page.json.empty())
		return false;
	try {
		if (page.match.empty())
			return first_text_line(raw, false).has_value();
		return first_match(page.match, raw, false).has_value();
	} catch (const bad_value &) {
		// The pipeline will fail in the same way, whatever follows.
		return true;
	}
}

std::string describe_reading(const page_config &page, const reading &result)
{
	const std::string source = describe_source(page);

	if (result.outcome == reading_outcome::failed)
		return source + ": " + printable(result.text);
	if (result.outcome == reading_outcome::nothing_to_say)
		return source + " gives nothing";
	return source + " gives " + in_quotes(result.text);
}

} // namespace tm163x
