// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The words for what a key does, as `keys` prints them and the config has them.

#include <array>
#include <string_view>

#include "tm163x/model/keypad/gesture.hpp"

namespace tm163x {

/// In the order of `enum class key_action`.
inline constexpr std::array<std::string_view, 6> key_action_names{ "pressed", "released",
								   "held",    "repeated",
								   "clicked", "double-clicked" };

/// The key of the keypad table whose 0 switches @p event off. Null if the event can happen.
inline const char *setting_against(key_action event, const gesture_times &times)
{
	if ((event == key_action::held || event == key_action::repeated) && times.long_press == 0ms)
		return "long_press_ms";
	if (event == key_action::repeated && times.repeat == 0ms)
		return "repeat_ms";
	if (event == key_action::double_clicked && times.double_click == 0ms)
		return "double_click_ms";
	return nullptr;
}

} // namespace tm163x
