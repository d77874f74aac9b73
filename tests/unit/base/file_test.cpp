// SPDX-License-Identifier: MIT

#include "tm163x/base/file.hpp"

#include "temp_tree.hpp"

namespace tm163x {

/// qemu-user opens such a file whatever the flags, so this also looks at the size of an offset.
TEST(files, one_of_over_2_gb_can_be_read)
{
	const temp_tree tree;

	tree.put("log", "first");
	std::filesystem::resize_file(tree.root / "log", 3ULL << 30);
	EXPECT_EQ(read_file(tree.root / "log", 5), "first");
	EXPECT_EQ(sizeof(off_t), 8U);
}

} // namespace tm163x
