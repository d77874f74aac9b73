// SPDX-License-Identifier: MIT

#include "tm163x/config/config.hpp"

#include <gtest/gtest.h>

namespace tm163x {

/// The bridge reads the config while its login thread reads the environment.
TEST(environment, checking_a_clock_with_a_zone_does_not_change_it)
{
	static std::string zone = "TZ=UTC";

	putenv(zone.data());
	parse_config("[display.main]\nchip = 'tm1637'\nclk = 23\ndio = 24\n"
		     "page = { show = 'clock', timezone = 'Asia/Tokyo' }",
		     "f");
	// Setting it and then setting it back would leave a copy there.
	EXPECT_EQ(static_cast<const void *>(std::getenv("TZ")), zone.data() + 3);
	unsetenv("TZ");
}

} // namespace tm163x
