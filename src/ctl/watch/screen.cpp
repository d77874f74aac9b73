// SPDX-License-Identifier: MIT

#include "tm163x/ctl/watch/screen.hpp"

#include <cstdio>

#include <unistd.h>

#include "tm163x/base/file.hpp"

namespace tm163x::ctl {
namespace {

void emit(const std::string &codes)
{
	std::fputs(codes.c_str(), stdout);
	std::fflush(stdout);
}

} // namespace

bool screen::available()
{
	return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

screen::screen()
{
	if (tcgetattr(STDIN_FILENO, &before_) < 0)
		throw_errno("the terminal");

	termios raw = before_;

	raw.c_lflag &= ~tcflag_t{ ICANON | ECHO };
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	// The alternate screen, with no cursor.
	emit("\033[?1049h\033[?25l");
}

screen::~screen()
{
	emit("\033[?25h\033[?1049l");
	tcsetattr(STDIN_FILENO, TCSANOW, &before_);
}

void screen::draw(const std::vector<std::string> &rows)
{
	// Each row is written over the old one, since clearing first would flicker.
	std::string codes = "\033[H";

	for (const auto &row : rows)
		codes += row + "\033[K\n";
	emit(codes + "\033[J");
}

} // namespace tm163x::ctl
