// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Passes key events on to Linux's input system, through uinput.

#include <map>
#include <memory>
#include <set>
#include <string>

#include "tm163x/base/event_loop.hpp"
#include "tm163x/model/keypad/gesture.hpp"

struct libevdev_uinput;

namespace tm163x {

/// Whether Linux has a key of this name, such as "KEY_UP".
bool is_input_key(const std::string &name);

/// A keypad as a Linux input device. Without access to uinput it warns once, and keeps trying:
/// udev grants that access only some time after the module has been loaded.
class input_device {
public:
	/// @p names gives Linux's name for each key that has one.
	input_device(event_loop &loop, std::string display,
		     const std::map<unsigned, std::string> &names);

	void send(const key_event &event);

private:
	void open();

	const std::string display_;
	std::map<unsigned, unsigned> codes_;
	std::multiset<unsigned> down_;
	std::unique_ptr<libevdev_uinput, void (*)(libevdev_uinput *)> device_;
	timer retry_;
	bool has_warned_ = false;
};

} // namespace tm163x
