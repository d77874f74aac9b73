// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Where and why a text is not TOML, before any advice is added.

#include <cstddef>
#include <string>

namespace tm163x {

enum class syntax_cause {
	/// A key or a table is given twice.
	duplicate,
	too_deep,
	other,
};

struct syntax_fault {
	/// Counted from 1.
	std::size_t line;
	syntax_cause cause;
	/// The parser's own words. They are only ever printed.
	std::string complaint;
};

} // namespace tm163x
