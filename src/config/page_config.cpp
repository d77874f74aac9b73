// SPDX-License-Identifier: MIT

#include "tm163x/config/page_config.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/show_options.hpp"

namespace tm163x {

bool page_config::is_alarm() const
{
	return stays && show_options(shown).flag("wake");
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
