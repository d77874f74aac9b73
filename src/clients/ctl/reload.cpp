// SPDX-License-Identifier: MIT

#include "clients/client/daemon_proxy.hpp"
#include "clients/ctl/commands.hpp"
#include "clients/ctl/output.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x::ctl {
namespace {

/// There are none if this user may not read the file. The daemon's log has them in any case.
std::vector<std::string> config_warnings(const std::string &path)
{
	try {
		return load_config(path).settings.warnings;
	} catch (const config_error &) {
		return {};
	}
}

} // namespace

int run_reload(const arguments &args)
{
	daemon_proxy daemon(args.session);

	daemon.call(calls::reload());
	for (const std::string &warning : config_warnings(daemon.daemon().config_file))
		print_diagnostic("warning: " + warning);
	if (args.json)
		print_json({ { "ok", true } });
	return 0;
}

} // namespace tm163x::ctl
