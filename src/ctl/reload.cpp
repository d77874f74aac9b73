// SPDX-License-Identifier: MIT

#include "tm163x/client/daemon_proxy.hpp"
#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/output.hpp"

namespace tm163x::ctl {

int run_reload(const arguments &args)
{
	daemon_proxy(args.session).reload();
	if (args.json)
		print_json({ { "ok", true } });
	return 0;
}

} // namespace tm163x::ctl
