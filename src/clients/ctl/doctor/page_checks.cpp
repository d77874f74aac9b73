// SPDX-License-Identifier: MIT

#include <algorithm>

#include "clients/client/bridge_proxy.hpp"
#include "clients/client/pages_proxy.hpp"
#include "clients/ctl/doctor/checks.hpp"
#include "clients/pages/pages.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/stop_signals.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::ctl {
namespace {

/// Each display that has pages, with a report for each page that says nothing yet.
std::vector<paged_display> list_paged_displays(const config &settings,
					       const std::vector<display_state> &states)
{
	std::vector<paged_display> displays;

	for (const auto &display : settings.displays) {
		const auto pages = settings.pages.find(display.name);

		if (pages == settings.pages.end())
			continue;

		paged_display entry{ display, pages->second, {}, nullptr };

		for (unsigned number = 1; number <= entry.pages.size(); number++)
			entry.reports.push_back({ display.name, number });
		for (const auto &state : states)
			if (state.name == display.name)
				entry.state = &state;
		displays.push_back(std::move(entry));
	}
	return displays;
}

void take_report(std::vector<paged_display> &displays, const page_report &report)
{
	for (auto &display : displays)
		for (auto &each : display.reports)
			if (each.display == report.display && each.page == report.page)
				each = report;
}

/// Asks the service for its reports. They count for more than readings made here, because the
/// service has its own user and sandbox.
finding check_pages_service(daemon_proxy &daemon, const arguments &args,
			    std::vector<paged_display> &displays)
{
	constexpr service_to_check service{
		"pages", "nothing runs the pages; run: tm163xctl --session pages"
	};

	return check_service(service, args, [&] {
		const auto reports = pages_proxy(daemon).reports();

		for (const auto &report : reports.value_or(std::vector<page_report>{}))
			take_report(displays, report);
		return reports.has_value();
	});
}

/// Reads each source that has no reading yet.
void try_unread_sources(std::vector<paged_display> &displays)
{
	std::vector<std::pair<const page_config *, page_report *>> unread;

	for (auto &display : displays) {
		for (std::size_t index = 0; index < display.pages.size(); index++) {
			const page_config &page = display.pages[index];
			page_report &report = display.reports[index];

			// Only the service hears a topic.
			if (page.source->is_polled() &&
			    report.last_reading == reading_state::unknown)
				unread.emplace_back(&page, &report);
		}
	}
	try_sources(unread);
}

/// Whether the daemon lacks a page that the service should have sent it.
bool lacks_page(const paged_display &display)
{
	const auto is_page = [](const content_info &content) {
		return content.kind == content_info::page;
	};
	const auto has_reason_to_hide = [&](const page_report &report) {
		const page_config &page = display.pages.at(report.page - 1);

		return page.is_hidden || !page.leds.empty() ||
		       report.state == page_state::outside_when ||
		       report.state == page_state::empty;
	};

	if (!display.state)
		return false;
	return std::none_of(display.state->contents.begin(), display.state->contents.end(),
			    is_page) &&
	       !std::all_of(display.reports.begin(), display.reports.end(), has_reason_to_hide);
}

/// Empty if the page has no topic, or the bridge cannot be asked. The bridge has a check of its
/// own.
feed_state feed_of(const page_config &page, daemon_proxy *daemon)
{
	try {
		if (daemon && page.source->gets_messages)
			return ask_for_feed(*daemon, feed_name(page));
	} catch (const failure &) {
		return {};
	}
	return {};
}

finding judge_reading(const page_config &page, const page_report &report, const feed_state &feed)
{
	if (page.moment && !page.counts_up && page.moment->moment(present().wall) <= present().wall)
		return { "pages", verdict::warning,
			 fmt::format(
				 "{} has passed, so the page is empty; write a later date, or one "
				 "with no year",
				 in_quotes(page.argument)) };
	if (page.source->is_fixed() ||
	    (page.source->is_variable && report.last_reading == reading_state::unknown))
		return { "pages", verdict::ok,
			 page.shown.kind == &kinds::clock ? "a clock" : describe_source(page) };
	if (report.last_reading == reading_state::unknown && feed.messages.empty() &&
	    feed.count_for_others > 0)
		return { "pages", verdict::warning,
			 describe_source(page) + " has had messages, but none for this page; "
						 "check its json and where against the one below" };
	if (report.last_reading == reading_state::unknown && page.source->gets_messages)
		return { "pages", verdict::warning,
			 describe_source(page) +
				 " has had no message yet; check its spelling and the broker's "
				 "access list, and have its sender retain it" };
	if (report.last_reading == reading_state::unknown)
		return { "pages", verdict::warning,
			 describe_source(page) + " has not answered yet" };
	if (report.last_reading == reading_state::kept)
		return { "pages", verdict::warning,
			 report.detail + "; the last good reading is shown until keep_ms is over" };
	if (report.last_reading == reading_state::failed)
		return { "pages", verdict::failed, report.detail };
	return { "pages", verdict::ok, report.detail };
}

void add_page_findings(const paged_display &display, std::size_t index, daemon_proxy *daemon,
		       std::vector<finding> &findings)
{
	const page_report &report = display.reports[index];
	const std::string prefix = fmt::format("page {}: ", report.page);
	const page_config &page = display.pages[index];
	const feed_state feed = feed_of(page, daemon);
	finding result = judge_reading(page, report, feed);

	result.detail = prefix + result.detail;
	result.display = report.display;
	for (const auto &[step, text] : report.steps)
		result.notes.push_back(fmt::format("{}: {}", step, text));
	if (page.fail_text && report.last_reading != reading_state::good &&
	    report.last_reading != reading_state::kept)
		result.notes.push_back("fail_text: " + in_quotes(*page.fail_text));
	if (feed.count_for_others > 0)
		result.notes.push_back(fmt::format("messages for others: {}; the last was {}",
						   feed.count_for_others, feed.last_for_others));
	result.notes.push_back(explain_visibility(display, index));
	findings.push_back(std::move(result));
	for (const auto &warning : report.warnings)
		findings.push_back(
			{ "pages", verdict::warning, prefix + warning.text, report.display });
}

} // namespace

std::vector<finding> check_pages(const config &settings, daemon_proxy *daemon,
				 const std::vector<display_state> &displays, const arguments &args)
{
	std::vector<paged_display> paged_displays = list_paged_displays(settings, displays);
	std::vector<finding> findings;
	bool service_runs = false;

	if (daemon && settings.needs_pages_service()) {
		findings.push_back(check_pages_service(*daemon, args, paged_displays));
		service_runs = findings.back().result == verdict::ok;
	}
	for (const auto &display : paged_displays)
		if (service_runs && lacks_page(display))
			findings.push_back(
				{ "pages", verdict::failed,
				  "no page has reached the daemon; see: journalctl -u tm163x-pages",
				  display.settings.name });
	try {
		try_unread_sources(paged_displays);
	} catch (const stop_request &stop) {
		// The children are gone, so the signal may now end this program as it would have.
		std::signal(stop.signal, SIG_DFL);
		std::raise(stop.signal);
	}
	for (const auto &display : paged_displays)
		for (std::size_t index = 0; index < display.pages.size(); index++)
			add_page_findings(display, index, daemon, findings);
	return findings;
}

} // namespace tm163x::ctl
