// SPDX-License-Identifier: MIT

#include "tm163x/ctl/output.hpp"

#include <cstdio>

namespace tm163x::ctl {
namespace {

const char *cause_name(cause why)
{
	switch (why) {
	case cause::bad_input:
		return "bad_input";
	case cause::not_running:
		return "not_running";
	case cause::offline:
		return "offline";
	case cause::denied:
		return "denied";
	case cause::bad_config:
		return "bad_config";
	case cause::other:
		break;
	}
	return "other";
}

} // namespace

void print_line(const std::string &text)
{
	if (std::puts(text.c_str()) < 0 || std::fflush(stdout) != 0)
		throw failure(cause::other, "cannot write to standard output");
}

void print_notice(const std::string &text)
{
	std::fprintf(stderr, "tm163xctl: %s\n", printable(text).c_str());
}

void prompt(const std::string &text)
{
	std::fputs(text.c_str(), stderr);
}

int report(const failure &error, bool as_json)
{
	const std::string message = error.what();
	const json_fields details{ { "ok", false },
				   { "error", cause_name(error.why) },
				   { "message", message } };

	if (as_json)
		std::fprintf(stderr, "%s\n", json(details).text().c_str());
	else
		print_notice(message);
	return static_cast<int>(error.why);
}

} // namespace tm163x::ctl
