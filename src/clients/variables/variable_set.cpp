// SPDX-License-Identifier: MIT
// Every later release reads the file that this one has written. It is:
//
//   version 1
//   DISPLAY NAME VALUE VALUE_IN_THE_CONFIG
//   end
//
// There is a line for each variable, and both its values are as they are printed.
#include "clients/variables/variable_set.hpp"

#include <algorithm>

#include "tm163x/base/format.hpp"

namespace tm163x {

variable_set::variable_set(std::string_view saved)
{
	const std::vector<std::string> lines = split(saved, "\r\n");

	if (lines.size() < 2 || lines.front() != "version 1" || lines.back() != "end")
		throw std::runtime_error("it is not a whole file of format version 1");
	for (auto line = lines.begin() + 1; line != lines.end() - 1; ++line) {
		const std::vector<std::string> words = split(*line);

		if (words.size() != 4)
			throw std::runtime_error("the line " + in_quotes(*line) + " is damaged");

		variable_spec variable = variable_with_value(words[1], words[3]);
		display_variables &display = displays_[words[0]];

		variable.min = -largest_variable;
		display.values[variable.name] = variable.parse(words[2]);
		display.specs.push_back(std::move(variable));
	}
}

std::optional<std::int64_t> variable_set::kept_value(const std::string &display,
						     const variable_spec &variable) const
{
	if (!displays_.contains(display))
		return std::nullopt;
	for (const variable_spec &old : displays_.at(display).specs)
		if (lowercase(old.name) == lowercase(variable.name) && old.type == variable.type &&
		    old.initial == variable.initial)
			return std::clamp(displays_.at(display).values.at(old.name), variable.min,
					  variable.max);
	return std::nullopt;
}

void variable_set::follow(const config &settings)
{
	std::map<std::string, display_variables> next;

	for (const auto &[display, specs] : settings.variables) {
		next[display].specs = specs;
		for (const variable_spec &variable : specs)
			next[display].values[variable.name] =
				kept_value(display, variable).value_or(variable.initial);
	}
	displays_ = std::move(next);
}

variable_values variable_set::values_of(const std::string &display) const
{
	variable_values printed;

	if (const auto found = displays_.find(display); found != displays_.end())
		for (const variable_spec &variable : found->second.specs)
			printed[variable.name] =
				variable.format(found->second.values.at(variable.name));
	return printed;
}

std::string variable_set::change(const std::string &display, std::string_view name,
				 std::string_view words)
{
	display_variables &owner = displays_[display];
	const variable_spec &variable = find_variable(owner.specs, name);
	std::int64_t &value = owner.values.at(variable.name);

	value = variable.changed(value, words);
	return variable.format(value);
}

std::string variable_set::save() const
{
	std::string text = "version 1\n";

	for (const auto &[name, display] : displays_)
		for (const variable_spec &variable : display.specs)
			text += fmt::format("{} {} {} {}\n", name, variable.name,
					    variable.format(display.values.at(variable.name)),
					    variable.format(variable.initial));
	return text + "end\n";
}

} // namespace tm163x
