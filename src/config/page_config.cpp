// SPDX-License-Identifier: MIT

#include "tm163x/config/page_config.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/show_options.hpp"
#include <algorithm>

namespace tm163x {

namespace {

bool may_be_empty(const page_config &page)
{
	const auto is_blank = [](const auto &entry) { return trim(entry.second).empty(); };

	if (page.source->is_fixed())
		return page.moment && !page.counts_up;
	if (page.limits.is_set() || page.fail_text == "" ||
	    std::any_of(page.steps.map.begin(), page.steps.map.end(), is_blank))
		return true;
	return !page.source->is_built_in() && !page.source->is_variable &&
	       (page.steps.type == value_type::text || page.steps.type == value_type::time);
}

} // namespace

bool page_config::is_always_there() const
{
	return stays && !has_times() && !may_be_empty(*this);
}

bool page_config::is_alarm() const
{
	return stays && show_options(shown).flag("wake") && !is_always_there();
}

bool page_config::shows_messages() const
{
	return source->gets_messages && stays && steps.type == value_type::text && !fail_text;
}

bool page_config::has_shared_subscription() const
{
	return source->gets_messages &&
	       (argument.starts_with("$share/") || argument.starts_with("$queue/"));
}

std::size_t find_page_to_choose(const std::vector<page_config> &pages, const std::string &name)
{
	std::vector<std::string> known{ "next", "previous" };

	for (std::size_t index = 0; index < pages.size(); index++) {
		const page_config &page = pages[index];

		if (page.name.empty())
			continue;
		if (page.name == name && page.can_be_chosen())
			return index;
		if (page.name == name)
			throw bad_request(
				fmt::format("page {} cannot be chosen, since it {}; choose another",
					    in_quotes(name), page.stays ? "stays" : "is on LEDs"));
		if (page.can_be_chosen())
			known.push_back(page.name);
	}
	throw bad_request(
		fmt::format("no page has name = {}; {}", in_quotes(name), suggest(name, known)));
}

} // namespace tm163x
