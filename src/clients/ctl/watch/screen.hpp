// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The full-screen terminal that `tm163xctl watch` draws on.

#include <string>
#include <vector>

#include <termios.h>

namespace tm163x::ctl {

/// Takes over the terminal, with keys read as they are typed, and gives it back as it was.
class screen {
public:
	/// Whether both standard input and standard output are a terminal.
	static bool available();

	screen();
	~screen();
	screen(const screen &) = delete;
	screen &operator=(const screen &) = delete;

	static void draw(const std::vector<std::string> &rows);

private:
	termios original_settings_{};
};

} // namespace tm163x::ctl
