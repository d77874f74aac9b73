// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The commands that wait for the daemon. A new one displaces any that it would undo, so that in a
/// flood the newest value wins and the queue stays short.

#include <list>

#include "tm163x/mqtt/command.hpp"

namespace tm163x::mqtt {

class command_queue {
public:
	static constexpr std::size_t max_commands = 1024;

	/// Throws limit_exceeded if it is full.
	void push(command wanted);
	/// The oldest. There must be one.
	command pop();
	/// Makes @p wanted the oldest again, unless a newer command has displaced it meanwhile.
	void put_back(command wanted);
	/// Takes out the commands that must not be made late.
	std::vector<command> take_passing();
	bool empty() const { return entries_.empty(); }

private:
	struct entry {
		/// What the command changes, such as "main content 5".
		std::string target;
		command wanted;
	};

	std::list<entry> entries_;
};

} // namespace tm163x::mqtt
