// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Comparing the names of displays.

#include <algorithm>

#include "tm163x/base/strings.hpp"

namespace tm163x {

/// Neither the letter case nor - against _ tells two displays apart.
inline bool is_same_display(std::string name, std::string other_name)
{
	std::replace(name.begin(), name.end(), '-', '_');
	std::replace(other_name.begin(), other_name.end(), '-', '_');
	return lowercase(name) == lowercase(other_name);
}

} // namespace tm163x
