// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Cutting a stream of bytes into lines of text.

#include <deque>
#include <optional>

#include "tm163x/base/encoding.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

/// A longer line is refused as soon as it passes this size, and the rest of it is dropped.
inline constexpr std::size_t max_line_bytes = 65536;

/// Bytes in, in any pieces and any encoding; lines of UTF-8 out. LF, CRLF and CR all end a line.
class line_splitter {
public:
	void feed(std::string_view raw);
	/// The input is over, so what is left is a line too.
	void finish();

	bool has_line() const { return !lines_.empty(); }
	/// Takes the oldest line. Throws bad_value if that one was too long.
	std::string take();
	/// Drops the oldest line if it is too long, and returns whether it was. There must be one.
	bool skip_long_line();

private:
	struct line {
		std::string raw{};
		bool is_too_long = false;
	};

	void split_pending();
	void take_unit(std::string_view unit);
	void end_line();

	std::optional<encoding> encoding_;
	/// Too few bytes to tell the encoding by, or part of a code unit.
	std::string pending_;
	line current_;
	bool after_cr_ = false;
	std::deque<line> lines_;
};

} // namespace tm163x
