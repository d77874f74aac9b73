// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the pages keep through a reload, a crash and an upgrade.

#include "clients/pages/page_status.hpp"
#include "tm163x/base/runtime_file.hpp"

namespace tm163x {

struct saved_pages {
	/// By their identity. Only alarms, and pages with hooks or limits, are here.
	std::map<std::string, saved_page> pages{};
	/// For each display with turn_pages = false: the name of the chosen page, or else its
	/// identity.
	std::map<std::string, std::string> choices{};

	bool operator==(const saved_pages &) const = default;
};

/// A line for each page and each choice.
std::string format_saved_pages(const saved_pages &saved);
/// Nothing if @p text is not what format_saved_pages() writes.
std::optional<saved_pages> parse_saved_pages(std::string_view text);

class saved_pages_file {
public:
	saved_pages load();
	/// Writes only a change. If only numbers have changed, that is at most once a second.
	void save(const saved_pages &wanted);

private:
	runtime_file file_{ "pages.state", "saved state of the pages" };
	saved_pages written_;
	instant written_at_{};
};

} // namespace tm163x
