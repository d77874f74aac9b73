// SPDX-License-Identifier: MIT
#pragma once

#include <filesystem>
#include <fstream>

#include <gtest/gtest.h>
#include <unistd.h>

namespace tm163x {

/// A folder that is gone with this.
struct temp_tree {
	temp_tree() { std::filesystem::create_directories(root); }
	~temp_tree() { std::filesystem::remove_all(root); }

	void put(const std::string &path, std::string_view contents) const
	{
		std::filesystem::create_directories((root / path).parent_path());
		std::ofstream(root / path) << contents;
	}

	const std::filesystem::path root =
		testing::TempDir() + "tm163x-" + std::to_string(getpid());
};

} // namespace tm163x
