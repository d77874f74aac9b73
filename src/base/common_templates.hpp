// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The templates that nearly every file uses. With this in the precompiled header, they are
/// compiled once and not in each file. Before C++20, the standard library did that for std::string
/// itself.

#include <string>
#include <vector>

extern template class std::basic_string<char>;
extern template class std::vector<std::string>;
