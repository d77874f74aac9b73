// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Standard input for the commands that take - as their value.

#include <optional>
#include <string>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/parse/line_splitter.hpp"

namespace tm163x::ctl {

/// Reads standard input a line at a time, and keeps the bus served while it waits.
class line_reader {
public:
	explicit line_reader(event_loop &loop) : loop_(loop) {}

	/// Waits for a whole line or the end of input. False if @p instead came true first.
	bool wait(const std::function<bool()> &instead);
	/// Nothing at the end of input. Throws bad_value for a line that is too long.
	std::optional<std::string> next();

private:
	void fill();

	event_loop &loop_;
	line_splitter lines_;
	bool ended_ = false;
};

} // namespace tm163x::ctl
