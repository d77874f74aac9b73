// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "tm163x/client/display_proxy.hpp"
#include "tm163x/pages/reader.hpp"
#include "tm163x/pages/turns.hpp"

namespace tm163x {

/// The pages of one display: reads their values, and sends the daemon each in its turn.
class display_pages {
public:
	/// @p on_due runs, from within the loop, when step() has something to do.
	display_pages(daemon_proxy &daemon, display_config display, std::vector<page_config> pages,
		      callback on_due);

	/// Runs the loop while it waits for the daemon, so it is not for a callback to call.
	void step();
	/// The next step() sends the page even if it has not changed.
	void resend() { turns_.forget(); }
	/// Takes the page off the display.
	void remove();

	/// Whether this is what @p settings has for its display.
	bool matches(const config &settings) const;
	const std::string &name() const { return display_.name; }
	/// The last of each page that has had one.
	const std::map<std::size_t, reading> &readings() const { return readings_; }

private:
	void take(std::size_t page, const reading &result);
	void send(show_request request);

	const display_config display_;
	const std::vector<page_config> pages_;
	callback on_due_;
	display_proxy proxy_;
	page_turns turns_;
	timer next_turn_;
	std::map<std::size_t, reading> readings_;
	std::list<page_reader> readers_;
	/// The last refusal that was logged.
	std::string trouble_;
};

} // namespace tm163x
