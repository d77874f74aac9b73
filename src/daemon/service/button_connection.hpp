// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The main thread's link to one display's push buttons.

#include "daemon/service/wire_context.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/driver/gpio/button_lines.hpp"
#include "tm163x/driver/sim/button.hpp"
#include "tm163x/model/keypad/sample.hpp"

namespace tm163x {

/// Gets the buttons' lines, or keeps trying, and runs a button_task on them. It has no need of the
/// chip. For a display without buttons it does nothing.
class button_connection {
public:
	button_connection(wire_context &context, const display_config &config);
	~button_connection();

	/// Takes in the wire thread's news, and returns its samples.
	std::vector<key_sample> update();
	/// Gives up the lines for good. The next update() says that the buttons cannot be read.
	void close();

	/// The daemon must be one that simulates.
	sim::button &simulated(unsigned place) const;

private:
	void open();
	held_buttons hold_lines() const;
	void release();
	void retry_later(const std::string &trouble);

	wire_context &context_;
	const display_config &config_;
	timer retry_;
	std::vector<std::shared_ptr<sim::button>> simulated_;
	std::unique_ptr<button_task> task_;
	/// Set while open() is put off, because a display that is closing may still have the lines.
	bool waits_for_closing_chips_ = false;
	/// Why the buttons cannot be read, as it was last logged.
	std::string trouble_;
};

} // namespace tm163x
