// SPDX-License-Identifier: MIT

#include "clients/actions/hook_order.hpp"

#include <gtest/gtest.h>

namespace tm163x {

TEST(hooks, begin_at_most_once_a_second)
{
	hook_order hooks;

	hooks.set_page_start(instant(5s));
	hooks.begin(instant(5s));
	hooks.set_page_start(instant(5100ms));
	EXPECT_EQ(hooks.due_at(), instant(6s));
	EXPECT_EQ(hooks.next(), hook_kind::on_end);
	hooks.begin(instant(6s));
	EXPECT_EQ(hooks.due_at(), instant(7s));
	hooks.set_page_start(std::nullopt);
	EXPECT_EQ(hooks.due_at(), never);
}

} // namespace tm163x
