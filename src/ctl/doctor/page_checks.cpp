// SPDX-License-Identifier: MIT

#include <algorithm>
#include <list>

#include <fmt/format.h>

#include "tm163x/ctl/doctor/checks.hpp"
#include "tm163x/pages/reader.hpp"

namespace tm163x::ctl {
namespace {

using reading_map = std::map<std::pair<std::string, unsigned>, page_reading>;

/// Reads here, all at once, each source that @p readings lacks.
void try_sources(const config &settings, reading_map &readings)
{
	event_loop loop;
	std::list<page_reader> readers;
	std::size_t wanted = readings.size();

	for (const auto &[display, pages] : settings.pages) {
		for (unsigned number = 1; number <= pages.size(); number++) {
			const reading_map::key_type key{ display, number };

			if (pages[number - 1].source == page_source::fixed ||
			    readings.contains(key))
				continue;
			wanted++;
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
	loop.run_until([&] { return readings.size() == wanted; }, 15s);
}

/// Notes in @p readings what the service has read, which counts for more: it has a user and a
/// sandbox of its own.
finding check_service(daemon_proxy &daemon, const arguments &args, reading_map &readings)
{
	try {
		const auto running = daemon.page_readings();

		if (!running)
			return { "pages", verdict::failed,
				 args.session
					 ? "nothing runs the pages; run: tm163xctl --session pages"
					 : "tm163x-pages is not running; run: sudo systemctl start "
					   "tm163x-pages" };
		for (const auto &each : *running)
			readings[{ each.display, each.page }] = each;
	} catch (const failure &error) {
		if (error.why != cause::denied)
			return { "pages", verdict::failed,
				 "tm163x-pages does not answer; run: sudo systemctl restart "
				 "tm163x-pages" };
	}
	return { "pages", verdict::ok, "tm163x-pages is running" };
}

} // namespace

std::vector<finding> check_pages(const config &settings, daemon_proxy *daemon,
				 const std::vector<display_state> &displays, const arguments &args)
{
	std::vector<finding> found;
	reading_map readings;

	if (daemon && !settings.pages.empty())
		found.push_back(check_service(*daemon, args, readings));
	for (const auto &display : displays)
		if (!found.empty() && found.front().result == verdict::ok &&
		    settings.pages.contains(display.name) &&
		    (display.contents.empty() ||
		     display.contents.back().kind != content_info::page))
			found.push_back(
				{ "pages", verdict::failed,
				  "no page has reached the daemon; see: journalctl -u tm163x-pages",
				  display.name });
	try_sources(settings, readings);

	for (const auto &[display, pages] : settings.pages) {
		for (unsigned number = 1; number <= pages.size(); number++) {
			const auto last = readings.find({ display, number });
			const std::string page = fmt::format("page {}: ", number);

			if (last != readings.end())
				found.push_back({ "pages",
						  last->second.ok ? verdict::ok : verdict::failed,
						  page + last->second.detail, display });
			else if (pages[number - 1].source != page_source::fixed)
				found.push_back({ "pages", verdict::warning,
						  page + describe_source(pages[number - 1]) +
							  " has not answered yet",
						  display });
		}
	}
	return found;
}

} // namespace tm163x::ctl
