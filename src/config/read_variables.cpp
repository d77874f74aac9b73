// SPDX-License-Identifier: MIT
// A display's table of variables.
#include "config/readers.hpp"

#include "tm163x/base/format.hpp"

namespace tm163x {

namespace {

constexpr std::size_t max_variables = 64;

void check_variable_name(const setting &entry, std::span<const variable_spec> earlier)
{
	const std::string name = lowercase(entry.key());

	if (name.empty() || name.size() > 64 || !is_ascii_letter(name.front()) ||
	    name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != name.npos)
		entry.fail("cannot be the name of a variable; write a letter, and then up to 63 "
			   "letters, digits, - and _");
	for (const variable_spec &other : earlier)
		if (lowercase(other.name) == name)
			entry.fail("is given twice, as the letter case does not count; delete one");
	if (earlier.size() == max_variables)
		entry.fail(fmt::format("is one variable too many; a display may have {}",
				       max_variables));
}

variable_spec read_initial_value(const std::string &name, const setting &value)
{
	variable_spec variable;

	if (value.node().is_floating_point())
		value.fail(
			R"(must be a whole number; for a time of day, write it in quotes, as in "06:30")");

	// TOML has a time of its own, with no quotes.
	const auto time = value.node().value<toml::time>();
	const std::string text =
		time ? fmt::format("{:02}:{:02}:{:02}", time->hour, time->minute, time->second)
		     : as_written(value);

	with_error_context(value, [&] { variable = variable_with_value(name, text); });
	return variable;
}

void read_range(const section &table, variable_spec &variable)
{
	const variable_spec widest{ .name = variable.name, .min = -largest_variable };

	for (const char *key : { "min", "max", "wrap" })
		if (const setting *value = table.find(key);
		    value && variable.type != variable_type::number)
			value->fail("is only for a number; delete it");
	if (const setting *min = table.find("min"))
		with_error_context(*min, [&] { variable.min = widest.parse(as_written(*min)); });
	if (const setting *max = table.find("max"))
		with_error_context(*max, [&] { variable.max = widest.parse(as_written(*max)); });
	if (const setting *wrap = table.find("wrap"))
		variable.wraps = wrap->boolean();
}

variable_spec read_variable(const setting &entry)
{
	variable_spec variable;

	if (entry.node().is_table()) {
		const section table = entry.table({ "value", "min", "max", "wrap" });

		variable = read_initial_value(entry.key(), table.require("value", "0"));
		read_range(table, variable);
	} else {
		variable = read_initial_value(entry.key(), entry);
	}
	if (variable.initial < variable.min || variable.initial > variable.max)
		entry.fail(fmt::format(
			"is {}, which is not from its min {} to its max {}; change it, or give "
			"its range, as in {{ value = 0, min = -9, max = 9 }}",
			variable.initial, variable.min, variable.max));
	return variable;
}

} // namespace

std::vector<variable_spec> read_variables(const setting &variables)
{
	std::vector<variable_spec> all;

	for (const setting &entry : variables.entries()) {
		check_variable_name(entry, all);
		all.push_back(read_variable(entry));
	}
	return all;
}

const variable_spec &read_variable_name(const setting &value, const std::string &name,
					std::span<const variable_spec> variables,
					const std::vector<variable_type> &types,
					const std::string &use)
{
	const variable_spec *variable = nullptr;
	std::vector<std::string> wanted;

	with_error_context(value, [&] { variable = &find_variable(variables, name); });
	if (contains(types, variable->type))
		return *variable;
	wanted.reserve(types.size());
	for (const variable_type type : types)
		wanted.emplace_back(describe(type));
	value.fail(fmt::format("names {}, which is {}; {} takes {}, so name another variable",
			       variable->name, describe(variable->type), use,
			       join(wanted, " or ")));
}

} // namespace tm163x
