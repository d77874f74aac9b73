// SPDX-License-Identifier: MIT

#include "clients/pages/page_log.hpp"

#include <gtest/gtest.h>

namespace tm163x {

TEST(page_log, a_page_that_has_flapped_is_logged_again_once_it_is_steady)
{
	page_log log;
	unsigned lines = 0;

	for (int second = 0; second < 100; second++)
		if (log.note_reading(second % 2 == 0, "x", instant(2h + second * 1s)))
			lines++;
	EXPECT_EQ(lines, 5U);
	EXPECT_FALSE(log.note_reading(false, "x", instant(3h)));
	EXPECT_TRUE(log.note_reading(false, "x", instant(3h + 2min)));
	EXPECT_TRUE(log.note_reading(true, "x", instant(3h + 3min)));
}

} // namespace tm163x
