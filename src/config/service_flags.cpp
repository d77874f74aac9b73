// SPDX-License-Identifier: MIT

#include "tm163x/config/service_flags.hpp"

#include <cstdio>
#include <cstdlib>

#include <getopt.h>
#include <sysexits.h>

#include "tm163x/base/format.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {
namespace {

[[noreturn]] void print_and_exit(int status, const std::string &text)
{
	std::fputs(text.c_str(), status == EX_OK ? stdout : stderr);
	std::exit(status);
}

} // namespace

service_options read_service_flags(const char *program, const char *usage, int argc, char **argv,
				   const std::vector<service_flag> &own_flags)
{
	const std::string version = fmt::format("{} {}\n", program, TM163X_VERSION);
	service_options options;
	std::vector<service_flag> flags{
		{ "help", false, [&](const char *) { print_and_exit(EX_OK, usage); } },
		{ "version", false, [&](const char *) { print_and_exit(EX_OK, version); } },
		{ "config", true, [&](const char *path) { options.config_path = path; } },
		{ "session", false, [&](const char *) { options.session = true; } },
	};
	std::vector<option> long_options;

	flags.insert(flags.end(), own_flags.begin(), own_flags.end());
	long_options.reserve(flags.size() + 1);
	// A code of its own for each lets getopt_long() refuse an ambiguous abbreviation.
	for (int code = 0; const service_flag &flag : flags)
		long_options.push_back({ flag.name,
					 flag.takes_value ? required_argument : no_argument,
					 nullptr, code++ });
	long_options.push_back({});

	for (int code = 0;
	     (code = getopt_long(argc, argv, "h", long_options.data(), nullptr)) != -1;) {
		if (code == 'h' || code == '?')
			print_and_exit(code == 'h' ? EX_OK : EX_USAGE, usage);
		flags.at(static_cast<std::size_t>(code)).store(optarg);
	}
	if (optind != argc)
		refuse_flags(program, advise_config_flag(argv[optind]));
	return options;
}

void refuse_flags(const char *program, const std::string &problem)
{
	print_and_exit(EX_USAGE, fmt::format("{}: {}\n", program, problem));
}

} // namespace tm163x
