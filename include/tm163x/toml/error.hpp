// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The error for a file that cannot be used.

#include <stdexcept>

namespace tm163x {

/// Names the file, the line, the key and the fix.
struct config_error : std::runtime_error {
	using std::runtime_error::runtime_error;
};

} // namespace tm163x
