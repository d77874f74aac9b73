// SPDX-License-Identifier: MIT

#include "clients/mqtt/echo_check.hpp"

#include <gtest/gtest.h>

namespace tm163x::mqtt {

TEST(mqtt_echoes, silence_gets_one_more_try_then_a_verdict_and_then_probes)
{
	echo_check echoes;
	std::vector<std::string> resent;

	for (const char *topic : { "a", "b", "c", "d" })
		echoes.expect(topic);
	echoes.settle("d");
	for (int tick = 1; tick <= 5; tick++) {
		resent.push_back(join(echoes.tick(), ""));
		EXPECT_EQ(echoes.now(),
			  tick < 3 ? echo_check::state::waiting : echo_check::state::unheard);
	}
	EXPECT_EQ(join(resent, "|"), "|abc|||ac");

	echoes.settle("a");
	EXPECT_EQ(echoes.now(), echo_check::state::waiting);
	echoes.settle("b");
	echoes.settle("c");
	EXPECT_EQ(echoes.now(), echo_check::state::heard);
	EXPECT_TRUE(echoes.tick().empty());
}

} // namespace tm163x::mqtt
