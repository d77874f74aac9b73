// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Requests the lines of a display's push buttons from the kernel.

#include "tm163x/driver/pins/pins.hpp"
#include "tm163x/driver/wire/button_task.hpp"

namespace tm163x {

struct held_buttons {
	std::vector<button_input> inputs;
	std::vector<std::string> warnings;
};

/// Gives all the lines, or throws the cause and the fix. @p controller_name is as in line_config.
held_buttons hold_buttons(const std::string &controller_name,
			  const std::vector<button_config> &buttons);

} // namespace tm163x
