// SPDX-License-Identifier: MIT

#include "tm163x/pages/runner.hpp"

#include <algorithm>
#include <utility>

#include "tm163x/base/log.hpp"
#include "tm163x/base/watchdog.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/pages/accepted_config.hpp"
#include "tm163x/pages/pages_object.hpp"
#include "tm163x/pages/pages_proxy.hpp"

namespace tm163x {

pages_runner::pages_runner(bool session, std::string config_path)
	: daemon_(session), stop_signals_(daemon_.loop()),
	  readers_(daemon_.loop(), fallback_user::root), topics_(daemon_),
	  config_path_(std::move(config_path))
{
}

void pages_runner::run()
{
	event_loop &loop = daemon_.loop();
	const watchdog dog(loop);
	const bus_handle reloads = daemon_.on_reload([this] { daemon_changed_ = true; });
	const bus_handle restarts = daemon_.bus().watch_name(bus_name, [this](bool runs) {
		daemon_runs_ = runs;
		daemon_changed_ = true;
	});
	const bus_handle object = export_pages(daemon_.bus(), [this] { return reports(); });

	daemon_.bus().take_name(pages_name, "tm163xctl pages");
	while (!done_) {
		if (daemon_changed_) {
			daemon_changed_ = false;
			follow_daemon();
		}
		step_due_ = false;
		// A call would make the bus start a daemon that has been stopped on purpose.
		for (auto &display : displays_)
			if (daemon_runs_)
				display.step();
		loop.run_until([this] {
			return done_ || (daemon_runs_ && (step_due_ || daemon_changed_));
		});
	}
}

void pages_runner::follow_daemon()
{
	try {
		const daemon_state state = await_daemon_state(daemon_);

		// A signal may be forged, and must not bring in an edit that nobody has reloaded.
		if (checksum_ != state.config_checksum) {
			const config_file file = config_path_.empty()
							 ? load_accepted_config(state)
							 : load_named_config(config_path_, state);

			apply(file.settings);
			checksum_ = file.checksum;
		}
		if (displays_.empty())
			done_ = true;
	} catch (const config_error &error) {
		if (!config_path_.empty() && !checksum_)
			throw failure(cause::bad_config, error.what());
		log(log_level::error, std::string("waiting for a reload: ") + error.what());
	} catch (const failure &error) {
		// If the daemon has stopped again, this runs once more when it comes back.
		if (error.why != cause::not_running || !checksum_)
			throw;
	}
	for (auto &display : displays_)
		display.resend();
}

void pages_runner::apply(const config &settings)
{
	const std::vector<page_config> no_pages;
	std::list<display_pages> changed;

	for (auto each = displays_.begin(); each != displays_.end();) {
		const bool display_stays = std::any_of(
			settings.displays.begin(), settings.displays.end(),
			[&](const auto &display) { return display.name == each->name(); });
		const auto pages = settings.pages.find(each->name());

		if (each->matches(settings)) {
			++each;
			continue;
		}
		if (display_stays)
			each->make_way_for(pages == settings.pages.end() ? no_pages
									 : pages->second);
		const auto next = std::next(each);

		changed.splice(changed.end(), displays_, each);
		each = next;
	}
	for (const auto &display : settings.displays) {
		const bool already_runs =
			std::any_of(displays_.begin(), displays_.end(),
				    [&](const auto &each) { return each.name() == display.name; });

		if (settings.pages.contains(display.name) && !already_runs)
			displays_.emplace_back(daemon_, readers_, topics_, display,
					       settings.pages.at(display.name),
					       [this] { step_due_ = true; });
	}
	for (const auto &old : changed)
		for (auto &display : displays_)
			if (display.name() == old.name())
				display.take_readings(old);
	watch_clock_for(settings);
}

void pages_runner::watch_clock_for(const config &settings)
{
	clock_changes_.reset();
	for (const auto &[display, pages] : settings.pages)
		for (const auto &page : pages)
			if (page.when != time_window{} && !clock_changes_)
				clock_changes_.emplace(daemon_.loop(),
						       [this] { step_due_ = true; });
}

std::vector<page_report> pages_runner::reports() const
{
	std::vector<page_report> all;

	for (const auto &display : displays_)
		for (auto &report : display.reports())
			all.push_back(std::move(report));
	return all;
}

} // namespace tm163x
