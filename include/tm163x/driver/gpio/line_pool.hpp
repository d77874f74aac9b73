// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Requests the lines of each chip from the kernel, and lets chips share them.

#include <map>

#include "tm163x/driver/gpio/gpiochip.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {

/// By "clk", "dio" and "stb".
using line_offsets = std::map<std::string, std::uint32_t>;

/// Holds a chip's lines; a line goes back to the kernel with its last holder.
struct held_lines {
	line_clock *clock = nullptr;
	std::shared_ptr<line> clk;
	std::shared_ptr<line> dio;
	std::shared_ptr<line> stb;
	bool posted_writes = true;
	std::vector<std::string> warnings{};
	line_offsets offsets{};
};

/// Requests each line once, however many chips share it.
class line_pool {
public:
	/// Gives all the lines, or throws the cause and the fix.
	held_lines hold(const line_config &wanted);

private:
	/// What a line is used for.
	struct line_use {
		std::string role;
		drive mode = drive::push_pull;
		bool shareable = false;

		bool operator==(const line_use &) const = default;
	};

	struct entry {
		std::weak_ptr<line> handle;
		line_use use;
	};

	/// By controller name and offset.
	std::map<std::pair<std::string, unsigned>, entry> lines_;
};

} // namespace tm163x
