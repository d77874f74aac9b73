// SPDX-License-Identifier: MIT

#include "tm163x/pages/runner.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <utility>

#include <pwd.h>
#include <sys/stat.h>

#include "tm163x/base/log.hpp"
#include "tm163x/base/watchdog.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/pages/pages_object.hpp"

namespace tm163x {
namespace {

bool belongs_to_daemon(const std::string &path)
{
	const passwd *daemon = getpwnam("tm163x");
	struct stat status {};

	return daemon && stat(path.c_str(), &status) == 0 && status.st_uid == daemon->pw_uid;
}

} // namespace

pages_runner::pages_runner(bool session, std::string config_path)
	: daemon_(session), config_path_(std::move(config_path))
{
}

void pages_runner::run()
{
	event_loop &loop = daemon_.loop();
	const signal_watch terminate(loop, SIGTERM, [this] { done_ = true; });
	const signal_watch interrupt(loop, SIGINT, [this] { done_ = true; });
	const watchdog dog(loop);
	const bus_handle reloads = daemon_.on_reload([this] { daemon_changed_ = true; });
	const bus_handle restarts = daemon_.bus().watch_name(bus_name, [this](bool runs) {
		daemon_runs_ = runs;
		daemon_changed_ = true;
	});
	const bus_handle object = export_pages(daemon_.bus(), [this] { return readings(); });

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
		const daemon_state state = daemon_.daemon();

		// A signal may be forged, and must not bring in an edit that nobody has reloaded.
		if (checksum_ != state.config_checksum) {
			const config_file file = read_config(state);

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

config_file pages_runner::read_config(const daemon_state &daemon) const
{
	const std::string &path = config_path_.empty() ? daemon.config_file : config_path_;

	// The daemon may not run programs, and must not get round that by writing a command into
	// the config.
	if (belongs_to_daemon(path))
		throw config_error(path + " belongs to user tm163x; run: sudo chown root " + path);

	const char *folder = std::getenv("RUNTIME_DIRECTORY");

	if (!folder || path.empty())
		return load_config(path);

	// When this service restarts after a crash, the config may be in the middle of an edit. So
	// it keeps a copy of the last config that it read.
	const std::string copy_path = std::string(folder) + "/config.toml";

	try {
		config_file copy = load_config(copy_path);

		if (copy.checksum == daemon.config_checksum)
			return copy;
	} catch (const config_error &) {
		// There is no copy yet.
	}

	config_file file = load_config(path);

	replace_file(copy_path, file.contents);
	return file;
}

void pages_runner::apply(const config &settings)
{
	for (auto each = displays_.begin(); each != displays_.end();) {
		const bool display_stays = std::any_of(
			settings.displays.begin(), settings.displays.end(),
			[&](const auto &display) { return display.name == each->name(); });

		if (display_stays && !settings.pages.contains(each->name()))
			each->remove();
		if (each->matches(settings))
			++each;
		else
			each = displays_.erase(each);
	}
	for (const auto &display : settings.displays) {
		const bool already_runs =
			std::any_of(displays_.begin(), displays_.end(),
				    [&](const auto &each) { return each.name() == display.name; });

		if (settings.pages.contains(display.name) && !already_runs)
			displays_.emplace_back(daemon_, display, settings.pages.at(display.name),
					       [this] { step_due_ = true; });
	}
}

std::vector<page_reading> pages_runner::readings() const
{
	std::vector<page_reading> all;

	for (const auto &display : displays_)
		for (const auto &[page, last] : display.readings())
			all.push_back({ display.name(), static_cast<unsigned>(page + 1),
					last.value.has_value(), last.detail });
	return all;
}

} // namespace tm163x
