// SPDX-License-Identifier: MIT

#include "tm163x/model/display/show_options.hpp"

#include <algorithm>

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// For a text, in bytes, and for a list of digits.
constexpr std::size_t longest_option = 64;

/// Throws unless @p value has the type Value, which @p type_name describes.
template <typename Value>
const Value &require_type(const option_info &option, const option_value &value,
			  const std::string &type_name)
{
	if (!std::holds_alternative<Value>(value))
		throw bad_option({ option.name, "must be " + type_name });
	return std::get<Value>(value);
}

void check_range(const option_info &option, std::int64_t number)
{
	const std::int64_t lowest = option.zero_is_off ? 0 : option.least;

	if (number < lowest || number > option.most)
		throw bad_option({ option.name, fmt::format("must be {} to {}, not {}", lowest,
							    option.most, number) });
	if (number != 0 && number < option.least)
		throw bad_option(
			{ option.name, fmt::format("must be 0, or at least {}", option.least) });
}

void check_length(const option_info &option, std::size_t length, const char *unit)
{
	if (length > longest_option)
		throw bad_option(
			{ option.name, fmt::format("is limited to {} {}", longest_option, unit) });
}

/// Which of the option's words @p text is. Throws if it is none of them.
std::size_t index_of_choice(const option_info &option, std::string_view text)
{
	std::string word = lowercase(text);

	if (word == "centre")
		word = "center";

	const auto match = std::find(option.choices.begin(), option.choices.end(), word);

	if (match == option.choices.end())
		throw bad_option(
			{ option.name, fmt::format("must be {}, not {}", list_choices(option),
						   in_quotes(word)) });
	return static_cast<std::size_t>(match - option.choices.begin());
}

void check_value(const option_info &option, const option_value &value)
{
	switch (option.type) {
	case option_type::flag:
		require_type<bool>(option, value, "a boolean");
		break;
	case option_type::integer:
		check_range(option, require_type<std::int64_t>(option, value, "an integer"));
		break;
	case option_type::time:
		check_range(option,
			    require_type<std::int64_t>(option, value,
						       R"(an integer, or a time such as "5s")"));
		break;
	case option_type::text:
		check_length(option, require_type<std::string>(option, value, "a string").size(),
			     "bytes");
		break;
	case option_type::choice:
		index_of_choice(option, require_type<std::string>(option, value, "a string"));
		break;
	case option_type::digits:
		check_length(option,
			     require_type<bytes>(option, value, "an array of bytes (ay)").size(),
			     "entries");
		break;
	}
}

[[noreturn]] void refuse_unknown_option(const std::string &name, const content_kind &kind)
{
	std::vector<std::string> known;

	for (const auto &option : all_options())
		if (option.suits(kind))
			known.emplace_back(option.name);
	throw bad_request(
		fmt::format("unknown option {}; {}", in_quotes(name), suggest(name, known)));
}

void check_partner(const option_info &option, const show_request &request)
{
	if (option.needs.empty() || request.options.contains(option.needs))
		return;

	const bool needs_a_time = find_option(option.needs)->type == option_type::time;

	throw bad_option({ option.name, "needs", option.needs,
			   needs_a_time ? " too, such as 500" : " too" });
}

/// The row for a name that the code asks for.
const option_info &table_row(std::string_view name)
{
	const option_info *option = find_option(name);

	if (!option)
		throw std::logic_error(fmt::format("the table has no option {}", name));
	return *option;
}

/// Null if the option was not given.
template <typename Value>
const Value *given_value(const show_request &request, std::string_view name)
{
	const auto entry = request.options.find(table_row(name).name);

	if (entry == request.options.end())
		return nullptr;
	return &std::get<Value>(entry->second);
}

} // namespace

void check_options(const show_request &request, const time_zones &zones)
{
	for (const auto &[name, value] : request.options) {
		const option_info *option = find_option(name);

		if (!option || !option->suits(*request.kind))
			refuse_unknown_option(name, *request.kind);
		check_value(*option, value);
	}
	for (const auto &[name, value] : request.options)
		check_partner(table_row(name), request);

	const show_options options(request);

	if (options.flag("page") && options.integer("priority") != 0)
		throw bad_option({ "page", "lies under every priority; leave the priority out" });
	if (request.kind->check_options)
		request.kind->check_options(request, zones);
}

show_request as_kind(show_request request, const content_kind &kind)
{
	request.kind = &kind;
	std::erase_if(request.options,
		      [&](const auto &option) { return !table_row(option.first).suits(kind); });
	return request;
}

bool show_options::flag(std::string_view name) const
{
	const bool *value = given_value<bool>(request_, name);

	return value && *value;
}

std::optional<unsigned> show_options::integer_if_given(std::string_view name) const
{
	if (const auto *value = given_value<std::int64_t>(request_, name))
		return static_cast<unsigned>(*value);
	return std::nullopt;
}

unsigned show_options::integer(std::string_view name) const
{
	return integer_if_given(name).value_or(table_row(name).default_value);
}

std::string show_options::text(std::string_view name) const
{
	const auto *value = given_value<std::string>(request_, name);

	return value ? *value : "";
}

bytes show_options::digits(std::string_view name) const
{
	const auto *value = given_value<bytes>(request_, name);

	return value ? *value : bytes{};
}

alignment show_options::side() const
{
	if (has("align"))
		return static_cast<alignment>(index_of_choice(table_row("align"), text("align")));
	return request_.kind->aligns_right ? alignment::right : alignment::left;
}

unsigned show_options::width_on(unsigned count) const
{
	const unsigned at = integer("at");

	if (at >= count)
		throw bad_option({ "at", fmt::format("must be 0 to {} on this display, not {}",
						     count - 1, at) });

	const unsigned room = count - at;
	const unsigned width = integer_if_given("width").value_or(room);

	if (width > room)
		throw bad_option(
			{ "width",
			  fmt::format("must be 1 to {} from digit {} of this display, not {}", room,
				      at, width) });
	for (const unsigned digit : digits("blink_digits"))
		if (digit >= width)
			throw bad_option(
				{ "blink_digits",
				  fmt::format(
					  "counts this content's own digits, 0 to {}, and has {}",
					  width - 1, digit) });
	return width;
}

region show_options::area_on(const led_panel &panel) const
{
	return { panel, integer("at"), width_on(panel.digits()) };
}

} // namespace tm163x
