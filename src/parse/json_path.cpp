// SPDX-License-Identifier: MIT

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/parse/json.hpp"

namespace tm163x {
namespace {

/// Other tools write `$.list[0].value`, `.list[0]["value"]` or `/list/0/value`.
[[noreturn]] void refuse_json_path(std::string_view path)
{
	const std::string mended = join(split(path, "$./[]\"'"), ".");

	if (mended.empty())
		throw bad_value(
			R"(names nothing; write a path such as "main.temp" or "list.0.value")");
	throw bad_value(fmt::format("must be names and numbers with one dot between; write {}",
				    in_quotes(mended)));
}

} // namespace

std::vector<std::string> parse_json_path(std::string_view path)
{
	std::vector<std::string> names(1);
	bool after_backslash = false;

	if (path.starts_with("$.") || path.starts_with('/'))
		refuse_json_path(path);
	for (const char character : path) {
		if (after_backslash) {
			names.back() += character;
			after_backslash = false;
		} else if (character == '\\') {
			after_backslash = true;
		} else if (character == '.') {
			names.emplace_back();
		} else if (character == '[') {
			refuse_json_path(path);
		} else {
			names.back() += character;
		}
	}
	if (after_backslash)
		throw bad_value(R"(ends in \; delete that)");
	if (contains(names, ""))
		refuse_json_path(path);
	if (names.size() > max_json_depth)
		throw bad_value(fmt::format("is too deep; keep it to {} names", max_json_depth));
	return names;
}

} // namespace tm163x
