// SPDX-License-Identifier: MIT
// The command `variable`, whose forms that print are no change to a display.
#include "clients/ctl/commands.hpp"

#include "clients/client/pages_proxy.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/targets.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {

namespace {

/// The one entry of @p values that is called @p name. Throws bad_value.
variable_values pick_variable(const variable_values &values, const std::string &name)
{
	std::vector<variable_spec> known;

	for (const auto &[each, value] : values)
		known.push_back({ each });
	return { *values.find(find_variable(known, name).name) };
}

} // namespace

int run_variable(const arguments &args)
{
	if (args.words.size() > 1)
		return run_change(args);

	targets chosen(args);
	pages_proxy pages(chosen.daemon);
	const bool has_name = !args.words.empty();

	for (const target &display : chosen.displays) {
		const std::string prefix = args.all ? display.state.name + ' ' : "";
		variable_values values = pages.variables(display.state.name);

		if (has_name)
			values = pick_variable(values, args.words.front());
		if (args.json) {
			print_json({ { "display", display.state.name }, { "variables", values } });
			continue;
		}
		for (const auto &[name, value] : values)
			print_line(has_name ? prefix + value
					    : fmt::format("{}{} {}", prefix, name, value));
	}
	return 0;
}

} // namespace tm163x::ctl
