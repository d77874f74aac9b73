// SPDX-License-Identifier: MIT

#include "tm163x/ctl/commands.hpp"
#include "tm163x/pages/runner.hpp"

namespace tm163x::ctl {

int run_pages(const arguments &args)
{
	try {
		pages_runner(args.session, args.config_file).run();
	} catch (const stop_request &) {
		// This is how the service is meant to be stopped. Its children are gone by now.
	}
	return 0;
}

} // namespace tm163x::ctl
