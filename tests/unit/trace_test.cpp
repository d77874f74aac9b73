// SPDX-License-Identifier: MIT

#include <algorithm>

#include "support.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/sim/trace.hpp"

namespace tm163x::sim {

TEST(trace, is_bounded_and_still_whole)
{
	const std::string path = testing::TempDir() + "tm163x-trace-" + std::to_string(getpid());

	{
		trace edges(path);
		const trace::probe probe = edges.attach("main", false, {});

		for (unsigned count = 1; count <= 1'000'500; count++)
			probe(0, count % 2 == 0, instant(count * 1us));
	}

	const std::string text = read_file(path, SIZE_MAX);

	std::remove(path.c_str());
	EXPECT_EQ(std::count(text.begin(), text.end(), '#'), 1'000'002);
	EXPECT_TRUE(text.ends_with("#100000000\n1b\n#100000100\n"));
}

} // namespace tm163x::sim
