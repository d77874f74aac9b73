// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What the pages keep through a reload, a crash and an upgrade.

#include "clients/pages/page_status.hpp"
#include "tm163x/base/runtime_folder.hpp"

namespace tm163x {

struct saved_pages {
	/// By their identity. Only alarms, and pages with a hook, a limit, a start or a topic, are
	/// here.
	std::map<std::string, saved_page> pages{};
	/// For each display with turn_pages = false: the name of the chosen page, or else its
	/// identity.
	std::map<std::string, std::string> choices{};

	/// No pages have run since the boot.
	bool is_from_boot = false;

	bool operator==(const saved_pages &) const = default;
};

std::string format_saved_pages(const saved_pages &saved);

/// Reads version 1 too. Throws std::runtime_error.
saved_pages parse_saved_pages(std::string_view text);

class saved_pages_file {
public:
	/// Reads the file. @p folder must outlive this.
	saved_pages_file(event_loop &loop, runtime_folder &folder);
	~saved_pages_file() { write(); }

	const saved_pages &pages() const { return wanted_; }

	/// Writes a change at once, or if only the values of topics have changed, within a second.
	void save(saved_pages wanted);

private:
	void write();

	runtime_folder &folder_;
	saved_pages wanted_{ .is_from_boot = true };
	bool needs_write_ = false;
	timer next_write_;
};

} // namespace tm163x
