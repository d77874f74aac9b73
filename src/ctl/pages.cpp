// SPDX-License-Identifier: MIT

#include "tm163x/ctl/commands.hpp"
#include "tm163x/pages/runner.hpp"

namespace tm163x::ctl {

int run_pages(const arguments &args)
{
	pages_runner(args.session, args.config_file).run();
	return 0;
}

} // namespace tm163x::ctl
