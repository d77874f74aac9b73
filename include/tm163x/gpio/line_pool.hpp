// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "tm163x/gpio/gpiochip.hpp"
#include "tm163x/gpio/line_ref.hpp"

namespace tm163x {

/// By "clk", "dio" and "stb".
using line_offsets = std::map<std::string, std::uint32_t>;

/// Holds a chip's lines; a line goes back to the kernel with its last holder.
struct held_lines {
	line_clock *clock = nullptr;
	std::shared_ptr<line> clk, dio, stb;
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
	struct entry {
		std::weak_ptr<line> held;
		std::string role;
		drive mode = drive::push_pull;
		bool shareable = false;
	};

	/// By controller name and offset.
	std::map<std::pair<std::string, unsigned>, entry> lines_;
};

} // namespace tm163x
