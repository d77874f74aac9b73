// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The service that runs the pages, and all that it can tell `doctor` about them.

#include <array>

#include "clients/client/client_service.hpp"
#include "tm163x/config/page_config.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x {

enum class page_state { showing, waiting, outside_when, empty };

/// The names on the bus, in the order of the two enums.
inline constexpr std::array<std::string_view, 4> page_state_names{ "showing", "waiting",
								   "outside_when",
								   "nothing_to_say" };

enum class reading_state {
	/// The page has no source, or its first reading is not over.
	none,
	ok,
	/// The last reading failed, and the last good one stands in for it.
	kept,
	failed,
};

inline constexpr std::array<std::string_view, 4> reading_state_names{ "none", "ok", "kept",
								      "failed" };

struct page_report {
	std::string display;
	/// From 1.
	unsigned page = 0;
	/// Unset if the page was only read, and nothing shows it.
	std::optional<page_state> state{};
	reading_state last_reading = reading_state::none;
	/// These three are about the last reading. The first names the source, and what it gave
	/// or why it failed.
	std::string detail{};
	std::vector<step_note> steps{};
	std::vector<step_note> warnings{};

	void set_reading(const page_config &config, const reading &result);
};

/// Returns when there are no pages, or at a signal that ends the program.
void run_pages_service(const service_options &options);

/// Nothing if the service is not running, which this does not start. Throws a failure.
std::optional<std::vector<page_report>> ask_pages_service(daemon_proxy &daemon);

/// Reads each page once and without the service, all at the same time, and fills in its report.
/// Throws stop_request at a signal that ends the program.
void try_sources(const std::vector<std::pair<const page_config *, page_report *>> &pages);

} // namespace tm163x
