// SPDX-License-Identifier: MIT

#include "tm163x/config/read_page_options.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/config/read_duration.hpp"
#include "tm163x/display/content.hpp"

namespace tm163x {
namespace {

std::string spell_as_key(std::string_view option)
{
	return std::string(option);
}

[[noreturn]] void refuse_for_this_kind(const setting &value, const option_info &option)
{
	std::vector<std::string> suited;

	for (const content_kind *kind : kinds::all)
		if (kind->in_pages && option.suits(*kind))
			suited.emplace_back(kind->name);
	value.fail(fmt::format("is only for show = \"{}\"; delete it", join(suited, "\" or \"")));
}

/// What depends on the display is left to the check that every request gets.
option_value read_option_value(const setting &value, const option_info &option)
{
	const auto least = static_cast<unsigned>(option.zero_is_off ? 0 : option.least);

	switch (option.type) {
	case option_type::flag:
		return value.boolean();
	case option_type::integer:
		return std::int64_t{ value.integer(least, static_cast<unsigned>(option.most)) };
	case option_type::time:
		return std::int64_t{ read_duration(value, 0ms, milliseconds(UINT32_MAX)).count() };
	case option_type::digits:
		return value.byte_list();
	case option_type::text:
	case option_type::choice:
		break;
	}
	return value.text();
}

} // namespace

void read_page_options(const section &page, const display_config &display, show_request &shown)
{
	for (const auto &option : all_options()) {
		const setting *value = option.is_key_of_pages ? page.find(option.name) : nullptr;

		if (!value)
			continue;
		if (!option.suits(*shown.kind))
			refuse_for_this_kind(*value, option);
		shown.options[std::string(option.name)] = read_option_value(*value, option);
	}
	try {
		const content checked(shown, *display.chip, display.panel, {});
	} catch (const bad_option &error) {
		page.require(error.fault.option).fail(error.fault.complaint(spell_as_key));
	}
}

} // namespace tm163x
