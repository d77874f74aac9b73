// SPDX-License-Identifier: MIT
#include "tm163x/base/time.hpp"

#include "tm163x/base/format.hpp"

namespace tm163x {

std::string describe(milliseconds time)
{
	if (time == 0ms || time % 1s != 0ms)
		return fmt::format("{}ms", time.count());
	if (time % 1min != 0ms)
		return fmt::format("{}s", time / 1s);
	if (time % 1h != 0ms)
		return fmt::format("{}m", time / 1min);
	return fmt::format("{}h", time / 1h);
}

} // namespace tm163x
