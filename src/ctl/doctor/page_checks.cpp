// SPDX-License-Identifier: MIT

#include <algorithm>
#include <list>

#include <fmt/format.h>

#include "tm163x/ctl/doctor/checks.hpp"
#include "tm163x/pages/reader.hpp"

namespace tm163x::ctl {
namespace {

/// By display name and page number, which counts from 1.
using reading_map = std::map<std::pair<std::string, unsigned>, page_reading>;

/// Reads each source that @p readings lacks, all at once and without the service.
void try_sources(const config &settings, reading_map &readings)
{
	event_loop loop;
	std::list<page_reader> readers;
	std::size_t expected_count = readings.size();

	for (const auto &[display, pages] : settings.pages) {
		for (unsigned number = 1; number <= pages.size(); number++) {
			const reading_map::key_type key{ display, number };

			if (pages[number - 1].source == page_source::fixed ||
			    readings.contains(key))
				continue;
			expected_count++;
			readers.emplace_back(
				loop, pages[number - 1], [&readings, key](const reading &result) {
					readings.emplace(key,
							 page_reading{ key.first, key.second,
								       result.value.has_value(),
								       result.detail });
				});
		}
	}
	// every_ms may be an hour, which nobody would wait.
	loop.run_until([&] { return readings.size() == expected_count; }, 15s);
}

/// Asks the service for its @p readings. They count for more than readings made here, because the
/// service has its own user and sandbox.
finding check_service(daemon_proxy &daemon, const arguments &args, reading_map &readings)
{
	try {
		const auto service_readings = daemon.page_readings();

		if (!service_readings)
			return { "pages", verdict::failed,
				 args.session
					 ? "nothing runs the pages; run: tm163xctl --session pages"
					 : "tm163x-pages is not running; run: sudo systemctl start "
					   "tm163x-pages" };
		for (const auto &each : *service_readings)
			readings[{ each.display, each.page }] = each;
	} catch (const failure &error) {
		if (error.why != cause::denied)
			return { "pages", verdict::failed,
				 "tm163x-pages does not answer; run: sudo systemctl restart "
				 "tm163x-pages" };
	}
	return { "pages", verdict::ok, "tm163x-pages is running" };
}

/// The contents are listed from the top down, and a page is always the lowest.
bool has_page(const display_state &display)
{
	return !display.contents.empty() && display.contents.back().kind == content_info::page;
}

} // namespace

std::vector<finding> check_pages(const config &settings, daemon_proxy *daemon,
				 const std::vector<display_state> &displays, const arguments &args)
{
	std::vector<finding> findings;
	reading_map readings;
	bool service_runs = false;

	if (daemon && !settings.pages.empty()) {
		findings.push_back(check_service(*daemon, args, readings));
		service_runs = findings.back().result == verdict::ok;
	}
	for (const auto &display : displays)
		if (service_runs && settings.pages.contains(display.name) && !has_page(display))
			findings.push_back(
				{ "pages", verdict::failed,
				  "no page has reached the daemon; see: journalctl -u tm163x-pages",
				  display.name });
	try_sources(settings, readings);

	for (const auto &[display, pages] : settings.pages) {
		for (unsigned number = 1; number <= pages.size(); number++) {
			const auto last = readings.find({ display, number });
			const std::string prefix = fmt::format("page {}: ", number);

			if (last != readings.end())
				findings.push_back(
					{ "pages", last->second.ok ? verdict::ok : verdict::failed,
					  prefix + last->second.detail, display });
			else if (pages[number - 1].source != page_source::fixed)
				findings.push_back({ "pages", verdict::warning,
						     prefix + describe_source(pages[number - 1]) +
							     " has not answered yet",
						     display });
		}
	}
	return findings;
}

} // namespace tm163x::ctl
