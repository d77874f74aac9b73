// SPDX-License-Identifier: MIT

#include "clients/ctl/watch/screen.hpp"

#include <cstdio>

#include <unistd.h>

#include "tm163x/base/file.hpp"

namespace tm163x::ctl {
namespace {

constexpr const char *enter_alternate_screen = "\033[?1049h";
constexpr const char *leave_alternate_screen = "\033[?1049l";
constexpr const char *hide_cursor = "\033[?25l";
constexpr const char *show_cursor = "\033[?25h";
constexpr const char *cursor_to_top_left = "\033[H";
constexpr const char *erase_rest_of_row = "\033[K";
constexpr const char *erase_rest_of_screen = "\033[J";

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
	if (tcgetattr(STDIN_FILENO, &original_settings_) < 0)
		throw_errno("the terminal");

	termios raw = original_settings_;

	raw.c_lflag &= ~tcflag_t{ ICANON | ECHO };
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	emit(std::string(enter_alternate_screen) + hide_cursor);
}

screen::~screen()
{
	emit(std::string(show_cursor) + leave_alternate_screen);
	tcsetattr(STDIN_FILENO, TCSANOW, &original_settings_);
}

void screen::draw(const std::vector<std::string> &rows)
{
	// Each row is written over the old one, since clearing first would flicker.
	std::string codes = cursor_to_top_left;

	for (const auto &row : rows)
		codes += row + erase_rest_of_row + '\n';
	emit(codes + erase_rest_of_screen);
}

} // namespace tm163x::ctl
