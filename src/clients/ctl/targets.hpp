// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Makes one change to each display that a command is for, and reports the results.

#include <list>

#include "clients/client/content_watch.hpp"
#include "clients/ctl/visibility.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x::ctl {

struct target {
	/// As it was when the command began.
	display_state state;
	/// What hid the last change. A feed tells of each obstacle once.
	std::optional<obstacle> last_obstacle{};
	/// Set for a change that waits.
	std::unique_ptr<content_watch> watch{};
};

/// The displays that a command is for: one, or with --all, every one.
class targets {
public:
	explicit targets(const arguments &args);

	/// Makes a change to each, prints each result, and returns the exit code. One display that
	/// is offline does not keep the change from the rest.
	int apply(const display_command &wanted);
	/// Applies what @p read makes of each line of standard input, if anything. A feed runs for
	/// months, so a bad line or a loose wire is reported and does not end it.
	int apply_each_line(
		const std::function<std::optional<display_command>(const std::string &)> &read);

	daemon_proxy daemon;
	std::list<target> displays;

private:
	void show(const display_command &wanted, target &display);
	void show_and_watch(const display_command &wanted, target &display);
	std::string await_end(const target &display);
	bool make_change(const display_command &wanted, target &display, int &status);
	void tell_if_hidden(target &display, const display_command &made);

	const arguments &args_;
};

} // namespace tm163x::ctl
