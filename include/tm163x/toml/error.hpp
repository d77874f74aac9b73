// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The error for a file that cannot be used.

#include <cstddef>
#include <stdexcept>
#include <string>

namespace tm163x {

/// "FILE:LINE: MESSAGE", as compilers write it and editors follow it.
inline std::string message_at(const std::string &file, std::size_t line, const std::string &message)
{
	return file + ':' + std::to_string(line) + ": " + message;
}

/// The message names the file, the line, the key and the fix.
struct config_error : std::runtime_error {
	/// For a fault of the whole file.
	using std::runtime_error::runtime_error;

	config_error(const std::string &file, std::size_t bad_line, const std::string &message)
		: std::runtime_error(message_at(file, bad_line, message)), line(bad_line)
	{
	}

	/// Counted from 1. It is 0 for a fault of the whole file.
	std::size_t line = 0;
};

} // namespace tm163x
