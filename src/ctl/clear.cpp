// SPDX-License-Identifier: MIT

#include "tm163x/ctl/targets.hpp"

namespace tm163x::ctl {

int run_clear(const arguments &args)
{
	return targets(args).apply({ [](target &display) { display.proxy.clear(); }, 0 });
}

} // namespace tm163x::ctl
