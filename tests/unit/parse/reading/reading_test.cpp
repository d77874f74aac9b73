// SPDX-License-Identifier: MIT

#include <fmt/format.h>

#include "support.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {
namespace {

/// As the kernel's w1_therm driver prints it.
const std::string w1_slave = "72 01 4b 46 7f ff 0e 10 57 : crc=57 YES\n"
			     "72 01 4b 46 7f ff 0e 10 57 t=23125\n";

reading_steps steps_of(const std::string &kind, const std::string &keys)
{
	const std::string text = "[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n"
				 "[[display.main.page]]\nfile = '/f'\nshow = '" +
				 kind + "'\n" + keys;

	return parse_config(text, "f").pages.at("main").at(0).steps;
}

/// The value as text, "(nothing)", or "failed: " and why.
std::string outcome_of(const std::string &kind, const std::string &keys, const std::string &raw)
{
	const reading result = run_pipeline(steps_of(kind, keys), raw);

	if (result.outcome == reading_outcome::failed)
		return "failed: " + result.problem + (result.advice.empty() ? "" : "; ") +
		       join(result.advice);
	if (result.outcome == reading_outcome::empty)
		return "(nothing)";
	return kind == "text" ? result.text : fmt::format("{}", result.number);
}

std::string as_utf16(std::string_view ascii, bool big_endian)
{
	std::string raw = big_endian ? "\xfe\xff" : "\xff\xfe";

	for (const char c : ascii)
		raw += big_endian ? std::string{ '\0', c } : std::string{ c, '\0' };
	return raw;
}

std::string copies_of(const std::string &text, std::size_t count)
{
	return join(std::vector(count, text), "");
}

} // namespace

TEST(pipeline, notes_what_each_step_made_of_it)
{
	const reading_steps page = steps_of(
		"number",
		"json = 'a.1'\nmatch = 't=(.*)'\nscale = 0.001\noffset = -1\nmin = 0\nmax = 50");
	const std::vector<step_note> steps{
		{ "read", R"(20 bytes, "{"a":[0,"t=23125"]}")" },
		{ "json", R"("t=23125")" },
		{ "match", R"("23125")" },
		{ "number", "23125" },
		{ "scale", "23.125" },
		{ "offset", "22.125" },
		{ "min", "not below 0" },
		{ "max", "not above 50" },
	};
	const reading result = run_pipeline(page, "{\"a\":[0,\"t=23125\"]}\n");

	EXPECT_EQ(result.steps, steps);
	EXPECT_EQ(result.number, 22.125);
}

TEST(pipeline, a_file_gives_the_same_however_it_was_saved)
{
	const std::vector<std::pair<std::string, std::string>> clean_files{
		{ "", "21.5" },
		{ "", "\"21.5\"" },
		{ "", "21,5" },
		{ "match = 't=(.*)$'", "crc=57 YES\r\nt='21,5'" },
		{ "json = 'main.temp'", "{\r\n\"main\": {\"temp\": 21.5}}" },
		{ "json = 'main.temp'", R"({"main": {"temp": "21,5"}})" },
	};

	for (const auto &[keys, text] : clean_files)
		for (const auto &raw : { text, text + "\r\n", text + '\r', "\ufeff" + text,
					 "\ufeff\r\n \n\t\n" + text, as_utf16(text + "\r\n", false),
					 as_utf16("\r\n" + text, true) })
			EXPECT_EQ(outcome_of("number", keys, raw), "21.5") << printable(raw);
}

TEST(pipeline, text_stays_as_it_was_read)
{
	EXPECT_EQ(outcome_of("text", "", " \"1,5\" $(id)\nsecond"), " \"1,5\" $(id)");
	EXPECT_EQ(outcome_of("text", "json = 'a'", R"({"a": 1.50})"), "1.50");
	EXPECT_EQ(outcome_of("text", "json = 'a'", R"({"a": "21\u00b0\nx"})"), "21°");
	EXPECT_EQ(outcome_of("text", "json = 'pm2\\.5.0'", R"({"pm2.5": {"0": true}})"), "true");
}

TEST(pipeline, no_text_is_nothing_to_say_but_no_number_is_a_failure)
{
	for (const char *keys : { "", "match = 'x'", "json = 'x'" }) {
		EXPECT_EQ(outcome_of("text", keys, ""), "(nothing)");
		EXPECT_EQ(outcome_of("text", keys, "\ufeff \r\n\n"), "(nothing)");
		EXPECT_EQ(outcome_of("number", keys, "\n"), "failed: it gave nothing");
	}
	EXPECT_EQ(outcome_of("text", "match = 'alert=(.*)'", "alert="), "(nothing)");
	EXPECT_EQ(outcome_of("text", "json = 'a'", R"({"a": null})"), "(nothing)");
	EXPECT_EQ(outcome_of("number", "json = 'a'", R"({"a": null})"),
		  R"(failed: json "a" finds null)");
}

TEST(pipeline, the_range_holds_after_scale_and_offset_and_includes_its_ends)
{
	const std::string keys = "scale = 0.1\nmin = -0.3\nmax = 0.3";

	EXPECT_TRUE(outcome_of("number", keys, "3").starts_with("0.3"));
	EXPECT_EQ(outcome_of("number", keys, "4"), "failed: 0.4 is above max, 0.3");
	EXPECT_EQ(outcome_of("number", keys, "-4"), "failed: -0.4 is below min, -0.3");
	EXPECT_EQ(outcome_of("number", "offset = -273.15\nmax = 0.1", "273.25"), "0.1");
	EXPECT_EQ(outcome_of("level", "scale = 0.5\noffset = 0.25", "50%"), "0.5");
	EXPECT_TRUE(outcome_of("level", "", "50")
			    .starts_with(R"(failed: "50" is not a number from 0 to 1)"));
}

TEST(pipeline, a_failure_names_what_was_looked_for_and_what_came)
{
	const std::string weather = R"({"main": {"temp": 3}, "list": [1]})";

	EXPECT_EQ(outcome_of("number", "match = 't=(.*)'", as_utf16("crc=00 NO\n", false)),
		  R"*(failed: match "t=(.*)" finds nothing in "crc=00 NO")*");
	EXPECT_EQ(outcome_of("number", "json = 'main.tmp'", weather),
		  R"(failed: json "main.tmp" finds no "tmp" in an object with "temp"; it got ")" +
			  weather + '"');
	EXPECT_TRUE(outcome_of("number", "json = 'list.1'", weather)
			    .starts_with(R"(failed: json "list.1" finds no "1" in a list of 1,)"));
	EXPECT_EQ(outcome_of("number", "json = 'main'", weather),
		  R"(failed: json "main" finds an object with "temp"; add a dot and one of those)");
	for (const std::string broken : { "<html>", R"({"a": 1)", R"({"a": 21,5})", "{} {}" })
		EXPECT_TRUE(outcome_of("number", "json = 'a'", broken)
				    .starts_with("failed: \"" + broken + "\" is not JSON: "))
			<< broken;
	EXPECT_TRUE(outcome_of("number", "", w1_slave).ends_with("match = 't=(-?[0-9]+)'"));
	EXPECT_TRUE(outcome_of("number", "", weather).ends_with(R"(json = "main.temp")"));
}

TEST(pipeline, json_past_a_limit_is_refused)
{
	const auto nested = [](std::size_t depth) {
		return R"({"a": 1, "b": )" + copies_of("[", depth - 1) + '1' +
		       copies_of("]", depth - 1) + '}';
	};
	const std::string padding(max_source_bytes - 8, ' ');

	EXPECT_EQ(outcome_of("number", "json = 'a'", nested(32)), "1");
	EXPECT_EQ(outcome_of("number", "json = 'a'", nested(33)),
		  "failed: the JSON is nested more than 32 deep");
	EXPECT_EQ(outcome_of("number", "json = 'a'", R"({"a":1})" + padding), "1");
	EXPECT_TRUE(outcome_of("number", "json = 'a'", R"({"a": 1})" + padding)
			    .starts_with("failed: the JSON has 128 kB or more"));
	EXPECT_TRUE(outcome_of("number", "json = '0'", '[' + copies_of("{},", 4097) + "1]")
			    .starts_with("failed: the JSON has more than 4096 objects"));
}

TEST(pipeline, a_line_that_was_cut_off_gives_no_value)
{
	const std::string lines = copies_of(std::string(1023, 'x') + '\n', 127);
	const std::string raw = lines + std::string(1020, 'x') + "t=23";

	EXPECT_TRUE(
		outcome_of("number", "match = 't=(.*)'", raw)
			.starts_with(
				R"*(failed: match "t=(.*)" finds nothing in the first 128 kB)*"));
}

TEST(pipeline, json_beyond_ascii_is_read_and_is_checked_as_strictly)
{
	const reading_steps page = steps_of("text", "json = 'größe'");

	EXPECT_EQ(run_pipeline(page, R"({"größe": "21 °C"})").text, "21 °C");
	EXPECT_EQ(run_pipeline(page, R"({"größe": "21 °C",})").outcome, reading_outcome::failed);
	EXPECT_EQ(run_pipeline(page, R"({"größe": °})").outcome, reading_outcome::failed);
}

TEST(pipeline, a_doubtful_number_is_refused_with_what_settles_it)
{
	EXPECT_EQ(outcome_of("number", "", "21,5"), "21.5");
	EXPECT_EQ(outcome_of("number", "", "0,125"), "0.125");
	EXPECT_EQ(outcome_of("number", "", "Temp: 21.5"), "21.5");
	EXPECT_EQ(
		outcome_of("number", "", "1,800 ppm"),
		R"(failed: "1,800 ppm" could be 1800 or 1.8; write one of those, or on a page, set )"
		R"(decimal_mark = "." for 1800, or decimal_mark = "," for 1.8)");
	EXPECT_TRUE(outcome_of("timer", "", "1,800").starts_with("failed: \"1,800\" could be"));
	EXPECT_TRUE(outcome_of("number", "", "HTTP 503").ends_with("set match = 'HTTP(.*)'"));
	EXPECT_EQ(outcome_of("number", "match = 'HTTP(.*)'", "HTTP 503"), "503");
	EXPECT_NE(outcome_of("number", "", "21\t450").find("two numbers"), std::string::npos);
	EXPECT_EQ(outcome_of("number", "", "Core 0:\t45"), "45");
}

TEST(pipeline, a_unit_must_be_on_the_scale_of_the_suffix)
{
	EXPECT_TRUE(outcome_of("number", "suffix = 'W'", "1.2 kW").starts_with("failed"));
	EXPECT_TRUE(outcome_of("number", "suffix = '°C'", "70 °F").starts_with("failed"));
	EXPECT_EQ(outcome_of("number", "suffix = 'W'\nscale = 1000", "1.2 kW"), "1200");
	EXPECT_EQ(outcome_of("number", "suffix = 'w'", "1.2 W"), "1.2");
	EXPECT_EQ(outcome_of("number", "suffix = '°'", "70 °F"), "70");
}

TEST(pipeline, a_number_across_the_cut_is_not_read)
{
	const std::string raw = std::string(max_source_bytes - 2, '\n') + "12";

	EXPECT_TRUE(outcome_of("number", "", raw).starts_with("failed"));
}

TEST(pipeline, of_several_json_lines_the_last_that_suits_counts)
{
	const std::string raw = "gpsd: ready\n"
				R"({"class":"TPV","speed":1})"
				"\n"
				R"({"class":"TPV","speed":2})"
				"\n"
				R"({"class":"SKY","speed":3})"
				"\n"
				R"({"class":"TPV"})"
				"\n"
				R"({"class":"TPV","speed":4)";

	EXPECT_EQ(outcome_of("number", "json = 'speed'", raw), "3");
	EXPECT_EQ(outcome_of("number", "json = 'speed'\nwhere.class = 'TPV'", raw), "2");
	EXPECT_TRUE(run_pipeline(steps_of("number", "json = 'alt'"), raw).is_for_others);
}

TEST(pipeline, a_stream_is_read_only_as_far_as_the_page_needs)
{
	EXPECT_FALSE(is_enough_for(steps_of("number", ""), "\r\n21"));
	EXPECT_TRUE(is_enough_for(steps_of("number", ""), "\r\n21\n"));
	EXPECT_FALSE(is_enough_for(steps_of("number", "match = 't=(.*)'"), "YES\nt=23"));
	EXPECT_TRUE(is_enough_for(steps_of("number", "match = 't=(.*)'"), w1_slave));
	EXPECT_FALSE(is_enough_for(steps_of("number", "json = 'a'"), "{\n"));
}

TEST(pipeline, only_json_that_lacks_the_path_or_fails_where_is_for_others)
{
	const reading_steps steps =
		steps_of("number", "json = 'a.t'\nwhere = { id = 5, dev.name = 'x' }");
	const auto message = [](const std::string &id, const std::string &rest) {
		return R"({"id": )" + id + R"(, "dev": {"name": "x"}, )" + rest + '}';
	};

	for (const char *id : { "5", "\"5\"", "5.0" })
		EXPECT_EQ(run_pipeline(steps, message(id, R"("a": {"t": 3})")).number, 3) << id;
	for (const std::string &other :
	     { message("50", R"("a": {"t": 3})"), message("\"05\"", R"("a": {"t": 3})"),
	       message("null", R"("a": {"t": 3})"), message("5", R"("a": {"w": 3})"),
	       std::string("[]"), std::string("7"), std::string() })
		EXPECT_TRUE(run_pipeline(steps, other).is_for_others) << other;
	for (const std::string &bad : { message("5", R"("a": {"t": null})"),
					message("5", R"("a": null)"), std::string("offline") }) {
		const reading result = run_pipeline(steps, bad);

		EXPECT_TRUE(result.outcome == reading_outcome::failed && !result.is_for_others)
			<< bad;
	}
}

TEST(pipeline, null_is_empty_only_at_the_end_of_the_path)
{
	EXPECT_EQ(outcome_of("text", "json = 'a.t'", R"({"a": {"t": null}})"), "(nothing)");
	EXPECT_TRUE(outcome_of("text", "json = 'a.t'", R"({"a": null})").starts_with("failed"));
}

TEST(pipeline, where_ignores_trailing_zeros_only_in_a_number)
{
	const reading_steps steps = steps_of("text", "where = { id = '1.10' }");

	EXPECT_TRUE(run_pipeline(steps, R"({"id": "1.1"})").is_for_others);
	EXPECT_FALSE(run_pipeline(steps, R"({"id": "1.10"})").is_for_others);
	EXPECT_FALSE(run_pipeline(steps, R"({"id": 1.1})").is_for_others);
}

TEST(pipeline, map_replaces_the_whole_text_in_any_letter_case)
{
	const std::string map = "map = { on = 'OPEn', off = '', 'geöffnet' = 'AUF', 1 = 'one' }";

	EXPECT_EQ(outcome_of("text", map, " ON\n"), "OPEn");
	EXPECT_EQ(outcome_of("text", map, "\"On\""), "OPEn");
	EXPECT_EQ(outcome_of("text", map, "GEÖFFNET"), "AUF");
	EXPECT_EQ(outcome_of("text", map, "1.0"), "one");
	EXPECT_EQ(outcome_of("text", map, "off"), "(nothing)");
	EXPECT_EQ(outcome_of("text", map, "on fire"), "on fire");
	EXPECT_EQ(outcome_of("text", "map = { '*' = 'Err' }", "x"), "Err");
	EXPECT_EQ(outcome_of("text", "map = { '*' = 'Err' }", ""), "(nothing)");
	EXPECT_EQ(outcome_of("number", "map = { low = 1.5 }\nscale = 2\ndecimal_mark = ','", "low"),
		  "3");
}

TEST(pipeline, with_a_decimal_mark_nothing_is_guessed)
{
	EXPECT_EQ(outcome_of("number", "decimal_mark = '.'", "1,234,567.5"), "1234567.5");
	EXPECT_EQ(outcome_of("number", "decimal_mark = ','", "1.234"), "1234");
	EXPECT_EQ(outcome_of("number", "decimal_mark = ','", "1,234"), "1.234");
	EXPECT_EQ(outcome_of("timer", "decimal_mark = ','", "1.234 s"), "1234");
	EXPECT_EQ(outcome_of("timer", "decimal_mark = ','", "1,5 h"), "5400");
	EXPECT_EQ(outcome_of("timer", "decimal_mark = '.'", "1 day, 0:00:05"), "86405");
	EXPECT_EQ(outcome_of("number", "decimal_mark = ','\njson = '0'", "[1.234]"), "1.234");
	for (const char *wrong : { "21,5", "1.234,5", "1.234.567" })
		EXPECT_TRUE(outcome_of("number", "decimal_mark = '.'", wrong).starts_with("failed"))
			<< wrong;
}

TEST(pipeline, a_time_is_a_length_or_a_moment)
{
	// 1798761600 is 2027-01-01 00:00 UTC.
	const auto unix_time = [](const char *keys, const char *raw) {
		return run_pipeline(steps_of("timer", keys), raw)
			.moment.value_or(date_and_time{})
			.since_1970.count();
	};

	for (const char *length : { "912", "912.4", "0:15:12", "15:12", "15m 12s", "PT15M12S" })
		EXPECT_EQ(outcome_of("timer", "", length), "912") << length;
	for (const char *length : { "1T02:00:00", "P1DT2H", "1 day, 2:00:00", "26h" })
		EXPECT_EQ(outcome_of("timer", "", length), "93600") << length;
	for (const char *moment : { "1798761600", "2027-01-01T00:00:00Z", "2027-01-01 01:00+01:00",
				    "2026-12-31T19:00:00.25-0500" })
		EXPECT_EQ(unix_time("", moment), 1798761600) << moment;
	EXPECT_EQ(unix_time("scale = 0.001", "1798761600000"), 1798761600);
	EXPECT_TRUE(outcome_of("timer", "", "1798761600000").ends_with("set scale = 0.001"));
	for (const char *wrong :
	     { "-5", "soon", "P1M", "2027-13-01", "2027-01-01T25:00", "9999-12-31" })
		EXPECT_TRUE(outcome_of("timer", "", wrong).starts_with("failed")) << wrong;
}

} // namespace tm163x
