// SPDX-License-Identifier: MIT

#include "tm163x/pages/display_pages.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "tm163x/base/log.hpp"

namespace tm163x {

display_pages::display_pages(daemon_proxy &daemon, display_config display,
			     std::vector<page_config> pages, callback on_due)
	: display_(std::move(display)), pages_(std::move(pages)), on_due_(std::move(on_due)),
	  proxy_(daemon, display_.name), turns_(display_, pages_),
	  next_turn_(daemon.loop(), on_due_)
{
	for (std::size_t page = 0; page < pages_.size(); page++)
		if (pages_[page].source != page_source::fixed)
			readers_.emplace_back(
				daemon.loop(), pages_[page],
				[this, page](const reading &result) { on_reading(page, result); });
}

bool display_pages::matches(const config &settings) const
{
	const auto pages = settings.pages.find(name());

	if (pages == settings.pages.end() || pages->second != pages_)
		return false;
	return std::find(settings.displays.begin(), settings.displays.end(), display_) !=
	       settings.displays.end();
}

void display_pages::on_reading(std::size_t page, const reading &result)
{
	const auto previous = readings_.find(page);
	const bool worked_before =
		previous == readings_.end() || previous->second.value.has_value();
	const bool works_now = result.value.has_value();

	// Only a change is logged: the first failure, and the recovery.
	if (works_now != worked_before)
		log(works_now ? log_level::info : log_level::warning,
		    fmt::format("{}: page {}: {}", name(), page + 1, result.detail));
	readings_[page] = result;
	turns_.set_reading(page, result.value);
	on_due_();
}

void display_pages::step()
{
	auto request = turns_.advance(present());

	next_turn_.set(turns_.deadline());
	if (request)
		send(std::move(*request));
}

void display_pages::remove()
{
	// No call removes a page, so it is replaced by an empty one that expires at once.
	send({ .options = { { "timeout_ms", std::int64_t{ 1 } } } });
}

void display_pages::send(show_request request)
{
	constexpr auto retry_interval = 1s;

	// The page is held, so that no value outlives the program that keeps it fresh.
	request.options.insert({ { "page", true }, { "hold", true } });
	try {
		proxy_.show(request);
		logged_refusal_.clear();
	} catch (const failure &error) {
		// The daemon keeps the page for a chip that is offline, and logs that itself.
		if (error.why == cause::offline)
			return;
		if (error.why != cause::not_running && logged_refusal_ != error.what()) {
			logged_refusal_ = error.what();
			log(log_level::warning,
			    fmt::format("{}: cannot show the page: {}", name(), logged_refusal_));
		}
		// The page before may be stale by now, so this must get through as soon as it can.
		turns_.forget();
		next_turn_.set(monotonic_now() + retry_interval);
	}
}

} // namespace tm163x
