// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Runs the pages of one display, by joining their readers and their turns to the daemon.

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

	/// Sends the daemon the page that is due, if any is. This runs the event loop while it
	/// waits for the answer, so do not call it from a callback.
	void step();
	/// The next step() sends the page even if it has not changed.
	void resend() { turns_.forget(); }
	/// Takes the page off the display.
	void remove();

	/// Whether @p settings has the same display, with the same pages.
	bool matches(const config &settings) const;
	const std::string &name() const { return display_.name; }
	/// The latest reading of each page that has been read, by the page's index.
	const std::map<std::size_t, reading> &readings() const { return readings_; }

private:
	void on_reading(std::size_t page, const reading &result);
	void send(show_request request);

	const display_config display_;
	const std::vector<page_config> pages_;
	callback on_due_;
	display_proxy proxy_;
	page_turns turns_;
	timer next_turn_;
	std::map<std::size_t, reading> readings_;
	std::list<page_reader> readers_;
	/// Why the daemon last refused a page, so that the same reason is logged only once.
	std::string logged_refusal_;
};

} // namespace tm163x
