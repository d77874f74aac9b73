// SPDX-License-Identifier: MIT

// A reading through every step: a line for `json`, a line for `match`, and then the source's bytes.

#include <cmath>

#include "target.hpp"
#include "tm163x/parse/json.hpp"
#include "tm163x/parse/pattern.hpp"
#include "tm163x/parse/reading/reading.hpp"

using namespace tm163x;

namespace {

/// As the config checks them.
bool is_accepted(const reading_steps &steps)
{
	try {
		if (!steps.json.empty())
			parse_json_path(steps.json);
		if (!steps.match.empty())
			compile_pattern(steps.match);
	} catch (const bad_value &) {
		return false;
	}
	return is_utf8(steps.json) && is_utf8(steps.match);
}

void check(const reading_steps &steps, const std::string &raw)
{
	const reading result = run_pipeline(steps, raw);

	require((result.outcome == reading_outcome::failed) == !result.problem.empty(),
		"a failure has a reason");
	require(printable(result.problem) == result.problem, "a reason is printable");
	if (result.outcome != reading_outcome::value)
		return;
	require(valid_utf8(result.text) == result.text, "a text can be sent");
	require(std::isfinite(result.number), "a number is finite");
	if (steps.type == value_type::text)
		require(result.text.size() <= max_reading_bytes, "a text can be shown");
	if (steps.type == value_type::level)
		require(result.number >= 0 && result.number <= 1, "a level is from 0 to 1");
	if (steps.type == value_type::time)
		require(result.number >= 0 && result.number <= UINT32_MAX,
			"a timer can run so long");
	if (result.moment)
		require(result.moment->moment({}) < wall_instant(UINT32_MAX * 1s),
			"a timer can run until then");
}

} // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
	const auto [json, rest] = split_first_line(as_text(data, size));
	const auto [match, raw] = split_first_line(rest);

	if (!is_accepted({ .json = json, .match = match }))
		return 0;
	is_enough_for({ .json = json, .match = match }, raw);
	check({ .type = value_type::text, .json = json, .match = match }, raw);
	check({ .type = value_type::level, .json = json, .match = match, .decimal_mark = ',' },
	      raw);
	check({ .type = value_type::time, .json = json, .match = match, .map = { { "idle", "" } } },
	      raw);
	check({ .where = { { "id", "5" } }, .json = json, .map = { { "on", "1" }, { "*", "0" } } },
	      raw);
	check({ .type = value_type::number,
		.json = json,
		.match = match,
		.scale = 0.001,
		.offset = -2,
		.min = -55 },
	      raw);
	return 0;
}
