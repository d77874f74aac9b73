// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the broker's password from its file.

#include <string>

namespace tm163x::mqtt {

/// The first line of the file, however it was saved. With @p must_be_private, a file that every
/// user can read is refused. Throws a broker_failure, which never quotes the file.
std::string read_password(const std::string &path, bool must_be_private);

} // namespace tm163x::mqtt
