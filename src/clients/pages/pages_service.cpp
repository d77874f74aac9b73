// SPDX-License-Identifier: MIT

// The pages and the variables of all displays, kept in step with the config.

#include <algorithm>
#include <deque>
#include <utility>

#include "clients/pages/display_pages.hpp"
#include "clients/pages/pages.hpp"
#include "clients/pages/pages_object.hpp"
#include "clients/variables/variable_file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/time_watch.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/name.hpp"

namespace tm163x {
namespace {

constexpr auto longest_delay = 2s;

bool goes_by_time_of_day(const config &settings)
{
	for (const auto &[display, pages] : settings.pages)
		for (const page_config &page : pages)
			if (page.has_times() || page.source->is_variable ||
			    page.steps.type == value_type::time)
				return true;
	return false;
}

bool is_unchanged(const display_pages &running, const config &settings)
{
	const std::string &name = running.name();

	return settings.pages.contains(name) &&
	       running.matches(*settings.find_display(name), settings.pages.at(name));
}

class pages_service final : public client_service {
public:
	explicit pages_service(const service_options &options)
		: client_service({ pages_name, "tm163xctl pages" }, options),
		  readers_(daemon_.loop(), fallback_user::root), topics_(daemon_),
		  saved_(daemon_.loop(), folder_), next_save_(daemon_.loop(), [this] { save(); }),
		  next_requests_(daemon_.loop(), [this] { serve_requests(); }),
		  object_(export_pages(daemon_.bus(), handlers()))
	{
	}

	/// The calls that still wait are answered while their object is on the bus.
	~pages_service() override
	{
		is_ending_ = true;
		if (has_config_)
			save();
		for (const pages_request &each : requests_)
			each.reply(failure(cause::other, "the pages have stopped"), {});
		displays_.clear();
	}

private:
	pages_handlers handlers()
	{
		return { .reports = [this] { return reports(); },
			 .started = [this] { return started_; },
			 .take = [this](pages_request wanted) { take(std::move(wanted)); } };
	}

	bool apply(const config &settings) override
	{
		std::map<std::string, display_pages> old_displays;
		const callback on_step = [this] {
			drain_bus_at_alarm();
			next_save_.run_soon();
		};

		if (has_config_)
			save();
		has_config_ = true;
		for (const std::string &name : names_) {
			if (!displays_.contains(name) || is_unchanged(displays_.at(name), settings))
				continue;
			displays_.at(name).stop_reading();
			old_displays.insert(displays_.extract(name));
		}
		for (const auto &[name, pages] : settings.pages) {
			displays_.try_emplace(name, follower_, readers_, topics_,
					      *settings.find_display(name), pages, saved_.pages(),
					      on_step);
			if (old_displays.contains(name))
				displays_.at(name).take_readings(old_displays.at(name));
		}
		for (auto &[name, old] : old_displays)
			old.clear_for(displays_.contains(name) ? &displays_.at(name) : nullptr);
		names_ = names_of(settings.displays);
		variables_.follow(settings);
		variable_file_.save(variables_);
		for (const std::string &name : names_)
			share_variables(name);
		clock_changes_.reset();
		if (goes_by_time_of_day(settings))
			clock_changes_.emplace(daemon_.loop(), [this] { step_all(); });
		save();
		stop_holding_requests();
		return settings.needs_pages_service();
	}

	void on_daemon_answer(const std::vector<display_state> & /*displays*/) override
	{
		for (auto &[name, display] : displays_)
			display.resend();
		stop_holding_requests();
	}

	void on_daemon_loss(connection_state /*state*/) override { stop_holding_requests(); }

	void stop_holding_requests()
	{
		if (std::exchange(holds_requests_, false))
			serving_since_ = monotonic_now();
		next_requests_.run_soon();
	}

	void take(pages_request wanted)
	{
		if (!wanted.sent)
			wanted.sent = bus_drain_ ? instant{} : monotonic_now();
		if (!wanted.reply)
			wanted.reply = [](const call_result &, const variable_values &) {};
		requests_.push_back(std::move(wanted));
		if (!holds_requests_)
			next_requests_.run_soon();
	}

	void serve_requests()
	{
		struct outcome {
			call_result error;
			variable_values values;
		};

		for (const pages_request &each : std::exchange(requests_, {})) {
			const auto result = std::make_shared<outcome>();
			const auto done = std::make_shared<completion_latch>([this, result,
									      reply = each.reply] {
				// A variable that has changed is saved, whatever becomes of the
				// display.
				if (is_ending_ && result->values.empty())
					result->error =
						failure(cause::other, "the pages have stopped");
				reply(result->error, result->values);
			});

			try {
				// A daemon that is lost would keep the caller waiting.
				result->values = serve(each, follower_.is_lost() ? nullptr : done);
			} catch (const failure &error) {
				result->error = error;
			} catch (const std::runtime_error &error) {
				result->error =
					failure(cause::bad_input,
						printable(each.display) + ": " + error.what());
			}
		}
	}

	/// Throws a failure, bad_request or bad_value.
	variable_values serve(const pages_request &request, const completion &done)
	{
		const std::string &name = find_display(request.display);

		if (request.wanted == pages_request::kind::get_variables)
			return variables_.values_of(name);
		if (request.command.verb == command_verb::change_variable)
			return change_variable(name, request.command, done);

		if (!displays_.contains(name)) {
			if (request.command.verb == command_verb::choose_page)
				throw bad_request(
					fmt::format("it has no pages; add some to the config, each "
						    "under a line [[display.{}.page]]",
						    name));
		} else if (request.wanted == pages_request::kind::read_again) {
			displays_.at(name).read_again(request.page, done);
		} else if (request.wanted == pages_request::kind::restart_turn) {
			displays_.at(name).restart_turn(request.page);
		} else {
			carry_out(name, request.command, request.sent.value_or(instant{}), done);
		}
		return {};
	}

	/// Its name as the config has it.
	const std::string &find_display(const std::string &wanted) const
	{
		if (!has_config_)
			throw failure(cause::other, waiting_reason());
		for (const std::string &name : names_)
			if (is_same_display(name, wanted))
				return name;
		throw bad_request("unknown display; " + suggest(wanted, names_));
	}

	variable_values change_variable(const std::string &display, const display_command &command,
					const completion &done)
	{
		const std::string value =
			variables_.change(display, command.variable, command.change);

		share_variables(display, done);
		variable_file_.save(variables_);
		return { { command.variable, value } };
	}

	/// Gives them to the display's pages, and announces those that have changed.
	void share_variables(const std::string &display, const completion &done = {})
	{
		const variable_values values = variables_.values_of(display);
		variable_values before = std::exchange(announced_[display], values);

		if (displays_.contains(display))
			displays_.at(display).set_variables(values, done);
		for (const auto &[name, value] : values)
			if (before[name] != value)
				object_->announce_variable(display, name, value);
	}

	void carry_out(const std::string &display, const display_command &command, instant sent,
		       const completion &done)
	{
		// Its caller has given up on it by now, or cannot have meant the alarm that shows.
		if (monotonic_now() > std::max(sent, serving_since_) + longest_delay ||
		    !displays_.at(display).carry_out(command, sent, done))
			drop_late(display, command);
		save();
	}

	[[noreturn]] static void drop_late(const std::string &display,
					   const display_command &command)
	{
		const std::string message =
			fmt::format("{}: a {} command is dropped, since it has come late", display,
				    command.verb == command_verb::snooze ? "snooze" : "page");

		log(log_level::warning, message);
		throw failure(cause::other, message);
	}

	/// A call does not say when it was sent. But the bus keeps the order, so one that comes
	/// before the answer to this ping was sent before anyone could see the alarm.
	void drain_bus_at_alarm()
	{
		for (const auto &[name, display] : displays_) {
			if (display.last_alarm_start() <= last_alarm_start_)
				continue;
			last_alarm_start_ = display.last_alarm_start();
			bus_drain_ = daemon_.bus().ping_bus([this] { bus_drain_.reset(); });
		}
	}

	/// The file is written first, so that the actions never hear of a start that a crash could
	/// undo.
	void save()
	{
		saved_pages pages;
		started_pages started;

		for (const auto &[name, display] : displays_) {
			display.save(pages);
			display.list_started(started);
		}
		saved_.save(std::move(pages));
		if (std::exchange(started_, started) != started)
			object_->announce_started();
	}

	void step_all()
	{
		for (auto &[name, display] : displays_)
			display.step();
	}

	std::vector<page_report> reports() const
	{
		std::vector<page_report> all;

		for (const std::string &name : names_)
			if (displays_.contains(name))
				for (auto &report : displays_.at(name).reports())
					all.push_back(std::move(report));
		return all;
	}

	bool is_ending_ = false;
	source_readers readers_;
	feed_fetcher topics_;
	/// By name, for the displays that have pages.
	std::map<std::string, display_pages> displays_;
	/// Those of all displays, in the order of the config.
	std::vector<std::string> names_;
	/// Set while any page may depend on the time of day.
	std::optional<time_watch> clock_changes_;
	bool has_config_ = false;

	saved_pages_file saved_;
	variable_file variable_file_{ daemon_.loop() };
	variable_set variables_ = variable_file_.load();
	/// By display.
	std::map<std::string, variable_values> announced_;
	std::optional<started_pages> started_;
	timer next_save_;

	std::deque<pages_request> requests_;
	/// A call may be what has started this service, so calls wait until it has tried for a
	/// config.
	bool holds_requests_ = true;
	instant serving_since_{};
	instant last_alarm_start_{};
	pending_call bus_drain_;
	timer next_requests_;
	std::unique_ptr<exported_pages> object_;
};

} // namespace

void run_pages_service(const service_options &options)
{
	pages_service(options).run();
}

} // namespace tm163x
