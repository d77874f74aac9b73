// SPDX-License-Identifier: MIT
#include "tm163x/model/keypad/trigger.hpp"

namespace tm163x {

key_action event_of(const key_trigger &trigger, const std::vector<key_trigger> &all)
{
	if (trigger.event)
		return *trigger.event;
	for (const key_trigger &other : all)
		if (other.key == trigger.key && other.page == trigger.page &&
		    (other.event == key_action::held || other.event == key_action::double_clicked))
			return key_action::clicked;
	return key_action::pressed;
}

} // namespace tm163x
