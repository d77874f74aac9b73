// SPDX-License-Identifier: MIT

// Prints the table of options as JSON, for test_option_table.py.

#include <cstdio>

#include "tm163x/base/json.hpp"
#include "tm163x/model/display/options.hpp"

int main()
{
	using namespace tm163x;

	// In the order of option_type.
	constexpr std::array type_names{ "flag", "integer", "time", "text", "choice", "digits" };
	std::map<std::string, json_fields> table;

	for (const option_info &option : all_options()) {
		std::vector<std::string> suited;

		for (const content_kind *kind : kinds::all)
			if (option.suits(*kind))
				suited.emplace_back(kind->name);
		table[std::string(option.name)] = {
			{ "type", type_names.at(static_cast<std::size_t>(option.type)) },
			{ "kinds", suited },
			{ "is_flag_of_ctl", option.is_flag_of_ctl },
			{ "is_key_of_pages", option.is_key_of_pages },
			{ "is_open_to_mqtt", option.is_open_to_mqtt },
		};
	}
	std::puts(json(table).text().c_str());
}
