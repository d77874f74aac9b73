// SPDX-License-Identifier: MIT

#include <cstdlib>

#include "clients/actions/actions.hpp"
#include "clients/ctl/commands.hpp"
#include "clients/ctl/output.hpp"
#include "clients/pages/pages.hpp"
#include "tm163x/parse/bad_value.hpp"
#include "tm163x/parse/values.hpp"

namespace tm163x::ctl {
namespace {

int run_pages(const arguments &args)
{
	run_pages_service({ args.session, args.config_file });
	return 0;
}

int run_actions(const arguments &args)
{
	run_actions_service({ args.session, args.config_file });
	return 0;
}

int run_command(const arguments &args)
{
	const std::map<std::string_view, int (*)(const arguments &)> other_commands{
		{ "keys", run_keys },         { "status", run_status },
		{ "watch", run_watch },       { "identify", run_identify },
		{ "doctor", run_doctor },     { "selftest", run_selftest },
		{ "reload", run_reload },     { "pages", run_pages },
		{ "actions", run_actions },   { "help", run_help },
		{ "variable", run_variable },
	};

	if (other_commands.contains(args.command->name))
		return other_commands.at(args.command->name)(args);
	return run_change(args);
}

void take_display_from_environment(arguments &args)
{
	const char *name = std::getenv("TM163X_DISPLAY");

	if (name && !args.all && args.display.empty())
		args.display = plain_text(name);
}

} // namespace
} // namespace tm163x::ctl

int main(int argc, char **argv)
{
	using namespace tm163x;
	using namespace tm163x::ctl;

	arguments args;

	try {
		parse_arguments({ argv + 1, argv + argc }, args);
		take_display_from_environment(args);
		if (args.help)
			return run_help(args);
		if (!args.version)
			return run_command(args);
		print_line("tm163xctl " TM163X_VERSION);
		return 0;
	} catch (const bad_value &error) {
		return report({ cause::bad_input, error.what() }, args.json);
	} catch (const bad_option &error) {
		return report(flag_failure(error.fault), args.json);
	} catch (const bad_request &error) {
		return report({ cause::bad_input, error.what() }, args.json);
	} catch (const failure &error) {
		return report(error, args.json);
	} catch (const bus_error &error) {
		return report({ cause::not_running, error.what() }, args.json);
	} catch (const std::exception &error) {
		return report({ cause::other, error.what() }, args.json);
	}
}
