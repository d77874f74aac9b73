// SPDX-License-Identifier: MIT

#include <algorithm>
#include <thread>

#include "clients/ctl/commands.hpp"
#include "clients/ctl/doctor/checks.hpp"
#include "clients/ctl/output.hpp"
#include "clients/ctl/visibility.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unset_clock.hpp"
#include "tm163x/driver/input/input_device.hpp"

namespace tm163x::ctl {
namespace {

/// Runs the checks in order. Later ones use what earlier ones learnt of the daemon and the config.
class doctor {
public:
	explicit doctor(const arguments &args) : args_(args) {}

	std::vector<finding> examine()
	{
		examine_service();
		// The session bus has no policy, and lets in its own user only.
		if (!args_.session)
			findings_.insert(findings_.end(), { check_policy(), check_group() });
		if (!displays_.empty())
			findings_.push_back(check_calls(*daemon_, displays_.front()));
		examine_config();
		if (daemon_state_)
			findings_.push_back(check_realtime(*daemon_state_));
		if (auto clock = check_clock(kernel_clock_is_synchronised()))
			findings_.push_back(std::move(*clock));
		for (const auto &settings : config_.displays)
			examine_lines(settings);
		for (const auto &display : displays_)
			examine_display(display);
		// On the session bus, it is the user who starts the services.
		if (runs_config_ && !args_.session)
			await_services();
		if (config_.mqtt && runs_config_)
			findings_.push_back(check_mqtt(*daemon_, args_));
		if (auto keys = check_mqtt_keys(config_))
			findings_.push_back(std::move(*keys));
		examine_pages_and_actions();
		return findings_;
	}

private:
	const char *how_to_start() const
	{
		if (args_.session)
			return "tm163xd is not running; start it: tm163xd --session";
		return "tm163xd is not running; fix the rest, then run: sudo systemctl start "
		       "tm163xd";
	}

	void examine_service()
	{
		try {
			daemon_.emplace(args_.session);
			if (!daemon_->running())
				throw failure(cause::not_running, how_to_start());
			daemon_state_ = daemon_->daemon();
			findings_.push_back(
				{ "service", verdict::ok,
				  fmt::format("tm163xd {} is running", daemon_state_->version) });
			displays_ = daemon_->displays(args_.display);
		} catch (const std::runtime_error &error) {
			findings_.push_back({ daemon_state_ ? "display" : "service",
					      verdict::failed, error.what() });
		}
	}

	/// Empty if the daemon runs without a config.
	std::string config_path() const
	{
		if (!args_.config_file.empty())
			return args_.config_file;
		return daemon_state_ ? daemon_state_->config_file : default_config_path;
	}

	void examine_config()
	{
		const std::string path = config_path();

		if (path.empty()) {
			findings_.push_back(
				{ "config", verdict::ok, "the built-in simulated display" });
			return;
		}
		try {
			const config_file file = load_config(path, is_input_key);

			config_ = file.settings;
			runs_config_ =
				daemon_state_ && daemon_state_->config_checksum == file.checksum;
			findings_.push_back(check_config(file, daemon_state_));
			for (const auto &warning : config_.warnings)
				findings_.push_back({ "config", verdict::warning, warning });
		} catch (const config_error &error) {
			findings_.push_back({ "config", verdict::failed, error.what() });
		}
	}

	void examine_lines(const display_config &settings)
	{
		const auto display =
			std::find_if(displays_.begin(), displays_.end(),
				     [&](const auto &each) { return each.name == settings.name; });

		// A display is missing here if the user chose another, or if the daemon has not
		// read this config.
		if (daemon_state_ && (display == displays_.end() || display->simulated))
			return;
		for (auto &each : check_lines(settings, daemon_state_.has_value()))
			findings_.push_back(std::move(each));
	}

	void examine_display(const display_state &display)
	{
		// A display with pages is meant to show them, and they lie below priority 0.
		const int lowest_priority =
			config_.pages.contains(display.name) ? page_priority : 0;
		const auto why = why_hidden(args_, display, lowest_priority);

		findings_.push_back(check_answer(display));
		findings_.push_back(check_rise(display, config_.find_display(display.name)));
		for (auto &each : check_buttons(*daemon_, display))
			findings_.push_back(std::move(each));
		if (!why.empty())
			findings_.push_back({ "contents", verdict::warning, why, display.name });
	}

	bool all_services_run()
	{
		const auto runs = [this](const char *name) {
			return !daemon_->bus().owner_of(name).empty();
		};

		if (config_.mqtt && !runs(mqtt_name))
			return false;
		if (config_.needs_pages_service() && !runs(pages_name))
			return false;
		return !config_.has_actions() || runs(actions_name);
	}

	/// Just after a reload, systemd may still be starting them.
	void await_services()
	{
		const instant deadline = monotonic_now() + 5s;

		while (!all_services_run() && monotonic_now() < deadline)
			std::this_thread::sleep_for(100ms);
	}

	void examine_pages_and_actions()
	{
		// The services know only the config that the daemon runs.
		daemon_proxy *daemon = runs_config_ ? &*daemon_ : nullptr;

		// After the waits for the services, another page may show.
		if (daemon && !displays_.empty())
			displays_ = daemon->displays(args_.display);
		for (auto &each : check_pages(config_, daemon, displays_, args_))
			findings_.push_back(std::move(each));
		for (auto &each : check_actions(config_, daemon, args_))
			findings_.push_back(std::move(each));
	}

	const arguments &args_;
	std::optional<daemon_proxy> daemon_;
	std::optional<daemon_state> daemon_state_;
	std::vector<display_state> displays_;
	config config_;
	/// Whether config_ is the config that the daemon runs.
	bool runs_config_ = false;
	std::vector<finding> findings_;
};

} // namespace

int run_doctor(const arguments &args)
{
	constexpr std::array words{ "ok", "warning", "failed" };
	std::vector<json_fields> checks;
	bool healthy = true;

	for (const auto &[check, result, detail, display, notes] : doctor(args).examine()) {
		const char *word = words[static_cast<std::size_t>(result)];

		if (result == verdict::failed)
			healthy = false;
		checks.push_back({ { "check", check },
				   { "result", word },
				   { "detail", detail },
				   { "display", display } });
		if (!notes.empty())
			checks.back().emplace("notes", notes);
		if (args.json)
			continue;
		print_line(fmt::format("{:<8}{:<10}{}{}", word, check,
				       display.empty() ? "" : display + ": ", printable(detail)));
		for (const auto &note : notes)
			print_line(fmt::format("{:<20}{}", "", printable(note)));
	}
	if (args.json)
		print_json({ { "ok", healthy }, { "checks", checks } });
	return healthy ? 0 : static_cast<int>(cause::other);
}

} // namespace tm163x::ctl
