// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What is said about a file: the error if it cannot be used, and warnings if it can.

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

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

/// A file that is being read. It collects the warnings about it.
struct source_file {
	/// For messages only.
	std::string name;
	/// About what is accepted, but is likely a mistake. Each names the file and the line.
	std::vector<std::string> warnings{};

	void warn(std::size_t line, const std::string &message)
	{
		warnings.push_back(message_at(name, line, message));
	}
};

} // namespace tm163x
