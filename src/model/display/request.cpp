// SPDX-License-Identifier: MIT

#include "tm163x/model/display/request.hpp"

#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

std::string spell_for_bus(std::string_view option)
{
	return "option " + in_quotes(option);
}

} // namespace

std::string option_fault::sentence(option_spelling spell) const
{
	return spell(option) + ' ' + complaint(spell);
}

std::string option_fault::complaint(option_spelling spell) const
{
	if (other_option.empty())
		return problem;
	return problem + ' ' + spell(other_option) + ending;
}

bad_option::bad_option(option_fault what_is_wrong)
	: bad_request(what_is_wrong.sentence(spell_for_bus)), fault(std::move(what_is_wrong))
{
}

std::string format_option(const option_value &value)
{
	if (const auto *text = std::get_if<std::string>(&value))
		return string_literal(*text);
	if (const auto *number = std::get_if<std::int64_t>(&value))
		return std::to_string(*number);
	if (const auto *list = std::get_if<bytes>(&value))
		return '[' + join_numbers(*list, ", ") + ']';
	return std::get<bool>(value) ? "true" : "false";
}

std::size_t size_of(const show_request &request)
{
	constexpr std::size_t per_content = 512;
	constexpr std::size_t per_option = 64;
	constexpr std::size_t per_frame = 16;
	std::size_t size = per_content + request.text.size() + per_option * request.options.size();

	for (const auto &frame : request.frames)
		size += per_frame + frame.size();
	return size;
}

} // namespace tm163x
