// SPDX-License-Identifier: MIT

#include <algorithm>

#include <fmt/format.h>

#include "tm163x/ctl/commands.hpp"
#include "tm163x/ctl/doctor/checks.hpp"
#include "tm163x/ctl/output.hpp"
#include "tm163x/ctl/visibility.hpp"

namespace tm163x::ctl {
namespace {

class doctor {
public:
	explicit doctor(const arguments &args) : args_(args) {}

	std::vector<finding> examine()
	{
		examine_service();
		// The session bus has no policy, and lets in its own user only.
		if (!args_.session)
			found_.insert(found_.end(), { check_policy(), check_group() });
		if (!displays_.empty())
			found_.push_back(check_calls(*client_, displays_.front()));
		examine_config();
		if (daemon_)
			found_.push_back(check_realtime(*daemon_));
		for (const auto &settings : config_.displays)
			examine_lines(settings);
		for (const auto &display : displays_) {
			found_.insert(found_.end(), { check_answer(display),
						      check_rise(display, settings_of(display)) });
			if (const auto why = why_hidden(
				    args_, display, config_.pages.contains(display.name) ? -1 : 0);
			    !why.empty())
				found_.push_back(
					{ "contents", verdict::warning, why, display.name });
		}
		// The service knows only the pages of the config that the daemon runs.
		for (auto &each :
		     check_pages(config_, runs_config_ ? &*client_ : nullptr, displays_, args_))
			found_.push_back(std::move(each));
		return found_;
	}

private:
	void examine_service()
	{
		try {
			client_.emplace(args_.session);
			if (!client_->running())
				throw failure(cause::not_running,
					      args_.session ? "tm163xd is not running; start it: "
							      "tm163xd --session"
							    : "tm163xd is not running; fix the "
							      "rest, then run: "
							      "sudo systemctl start tm163xd");
			daemon_ = client_->daemon();
			found_.push_back(
				{ "service", verdict::ok,
				  fmt::format("tm163xd {} is running", daemon_->version) });
			displays_ = client_->displays(args_.display);
		} catch (const std::runtime_error &error) {
			found_.push_back(
				{ daemon_ ? "display" : "service", verdict::failed, error.what() });
		}
	}

	void examine_config()
	{
		const std::string path = !args_.config_file.empty() ? args_.config_file
					 : daemon_                  ? daemon_->config_file
								    : default_config_path;

		if (path.empty()) {
			found_.push_back(
				{ "config", verdict::ok, "the built-in simulated display" });
			return;
		}
		try {
			const config_file file = load_config(path);

			config_ = file.settings;
			runs_config_ = daemon_ && daemon_->config_checksum == file.checksum;
			found_.push_back(check_config(file, daemon_));
		} catch (const config_error &error) {
			found_.push_back({ "config", verdict::failed, error.what() });
		}
	}

	void examine_lines(const display_config &settings)
	{
		const auto running =
			std::find_if(displays_.begin(), displays_.end(),
				     [&](const auto &each) { return each.name == settings.name; });

		// One that is not running was not asked for, or is in a file that has not been
		// read.
		if (daemon_ && (running == displays_.end() || running->simulated))
			return;
		for (auto &each : check_lines(settings, daemon_.has_value()))
			found_.push_back(std::move(each));
	}

	const display_config *settings_of(const display_state &display) const
	{
		for (const auto &settings : config_.displays)
			if (settings.name == display.name)
				return &settings;
		return nullptr;
	}

	const arguments &args_;
	std::optional<daemon_proxy> client_;
	std::optional<daemon_state> daemon_;
	std::vector<display_state> displays_;
	config config_;
	bool runs_config_ = false;
	std::vector<finding> found_;
};

} // namespace

int run_doctor(const arguments &args)
{
	constexpr std::array words{ "ok", "warning", "failed" };
	std::vector<json_object> checks;
	bool healthy = true;

	for (const auto &[check, result, detail, display] : doctor(args).examine()) {
		const char *word = words[static_cast<std::size_t>(result)];

		healthy &= result != verdict::failed;
		checks.push_back({ { "check", check },
				   { "result", word },
				   { "detail", detail },
				   { "display", display } });
		if (!args.json)
			print_line(fmt::format("{:<8}{:<10}{}{}", word, check,
					       display.empty() ? "" : display + ": ",
					       printable(detail)));
	}
	if (args.json)
		print_json({ { "ok", healthy }, { "checks", checks } });
	return healthy ? 0 : static_cast<int>(cause::other);
}

} // namespace tm163x::ctl
