// SPDX-License-Identifier: MIT

#include <algorithm>

#include "temp_tree.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/driver/sim/trace.hpp"

namespace tm163x::sim {

TEST(trace, is_bounded_and_still_whole)
{
	const temp_tree folder;
	const std::string path = folder.root / "trace.vcd";

	{
		trace edges(path);
		const trace::probe probe = edges.attach("main", false, {});

		for (unsigned count = 1; count <= 1'000'500; count++)
			probe(0, count % 2 == 0, instant(count * 1us));
	}

	const std::string text = read_file(path, SIZE_MAX);

	EXPECT_EQ(std::count(text.begin(), text.end(), '#'), 1'000'002);
	EXPECT_TRUE(text.ends_with("#100000000\n1b\n#100000100\n"));
}

} // namespace tm163x::sim
