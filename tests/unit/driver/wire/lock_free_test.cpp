// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/lock_free.hpp"

#include <gtest/gtest.h>
#include <thread>

namespace tm163x {

TEST(lock_free, a_mailbox_never_gives_a_torn_or_older_value)
{
	constexpr std::uint64_t last = 200000;
	latest_value<std::array<std::uint64_t, 4>> box;
	const std::jthread writer([&] {
		for (std::uint64_t i = 1; i <= last; i++)
			box.put({ i, i, i, i });
	});

	for (std::uint64_t seen = 0; seen != last;) {
		const auto value = box.newest();

		ASSERT_EQ(value.front(), value.back());
		ASSERT_GE(value.front(), seen);
		seen = value.front();
	}
}

TEST(lock_free, a_ring_loses_and_reorders_nothing)
{
	constexpr unsigned count = 5000;
	ring_buffer<unsigned, 64> queue;
	const std::jthread writer([&] {
		for (unsigned i = 0; i < count; i += queue.push(i))
			std::this_thread::yield();
	});

	for (unsigned expected = 0; expected < count; std::this_thread::yield())
		while (const auto value = queue.pop())
			EXPECT_EQ(*value, expected++);
}

} // namespace tm163x
