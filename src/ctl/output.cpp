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

int report(const failure &error, bool as_json)
{
	const json_object details{ { "ok", false },
				   { "error", cause_name(error.why) },
				   { "message", error.what() } };
	const std::string line =
		as_json ? json(details).text() : "tm163xctl: " + printable(error.what());

	std::fprintf(stderr, "%s\n", line.c_str());
	return static_cast<int>(error.why);
}

} // namespace tm163x::ctl
