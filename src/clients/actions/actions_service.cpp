// SPDX-License-Identifier: MIT

// The entries and hooks of all displays, kept in step with the config.

#include <algorithm>
#include <cstdlib>
#include <set>
#include <utility>

#include "clients/actions/actions.hpp"
#include "clients/actions/hook_runner.hpp"
#include "clients/actions/key_runner.hpp"
#include "clients/actions/pending_ends.hpp"
#include "clients/client/signals.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

/// A key that was pressed longer ago than this does nothing: its owner has given up on it by now.
constexpr auto longest_key_delay = 2s;

named_action action_of_key(const std::string &display, const key_entry &entry)
{
	return { display + ": " + printable(entry.label), entry.steps };
}

std::optional<named_action> release_after(const std::string &display, const key_entry &entry,
					  const std::vector<key_entry> &entries)
{
	if (event_of(entry.trigger, triggers_of(entries)) != key_action::pressed)
		return std::nullopt;
	for (const key_entry &other : entries)
		if (other.trigger.key == entry.trigger.key &&
		    other.trigger.page == entry.trigger.page &&
		    other.trigger.event == key_action::released)
			return action_of_key(display, other);
	return std::nullopt;
}

/// A command's tm163xctl or Python module must reach the daemon of this service, and not the real
/// one.
void send_commands_to_session_bus()
{
	const char *address = std::getenv("DBUS_SESSION_BUS_ADDRESS");
	const char *folder = std::getenv("XDG_RUNTIME_DIR");
	const std::string session =
		address ? address : fmt::format("unix:path={}/bus", folder ? folder : "");

	setenv("DBUS_SYSTEM_BUS_ADDRESS", session.c_str(), /*overwrite=*/1);
}

named_action action_of_hook(const std::string &display, std::size_t page, const char *hook,
			    const action_steps &steps)
{
	return { fmt::format("{}: page {}: {}", display, page + 1, hook), steps };
}

class actions_service final : public client_service {
public:
	explicit actions_service(const service_options &options)
		: client_service({ actions_name, "tm163xctl actions" }, options),
		  next_step_(daemon_.loop(), [this] { step(); }), pages_(daemon_),
		  children_(daemon_.loop()), context_{ daemon_,
						       follower_,
						       pages_,
						       failures_,
						       folder_,
						       children_,
						       [this] { next_step_.run_soon(); } },
		  triggers_(on_trigger(daemon_.bus(), follower_.owner(),
				       [this](const trigger_signal &signal) { take(signal); })),
		  object_(export_actions(daemon_.bus(), failures_))
	{
		pages_.follow_started([this] { next_step_.run_soon(); });
		for (const auto &[identity, pending] : load_pending_ends(folder_)) {
			hooks_.try_emplace(identity, context_, identity, pending.started);
			hooks_.at(identity).set_hooks({}, pending.on_end, /*is_alarm=*/false);
		}
	}

	/// Gives the commands that still run their time to end.
	void stop_commands()
	{
		constexpr auto time_for_on_end = 3s;
		const instant deadline = monotonic_now() + time_for_on_end;
		const auto is_idle = [this] { return !has_runs(); };

		context_.is_stopping = true;
		triggers_.reset();
		early_triggers_.clear();
		for (key_runner &runner : key_runners_)
			runner.stop_presses();
		end_presses();
		for (auto &[identity, runner] : hooks_)
			runner.stop(deadline);
		try {
			daemon_.loop().run_until(is_idle, time_for_on_end);
			for (key_runner &runner : key_runners_)
				runner.stop_releases();
			for (auto &[identity, runner] : hooks_)
				runner.stop(/*deadline=*/{});
			daemon_.loop().run_until(is_idle);
		} catch (const stop_request &) {
			// A second signal kills them at once.
		}
	}

private:
	struct bound_entry {
		key_runner *runner;
		std::string display;
		key_trigger trigger;
		/// Set for an entry that acts at the press, if its key has one for the release too.
		std::optional<named_action> release;
	};

	bool apply(const config &settings) override
	{
		const std::vector<named_action> actions = list_actions(settings);

		if (context_.is_stopping)
			return true;
		apply_entries(settings);
		apply_hooks(settings);
		// A failure may have been mended by the edit.
		std::erase_if(failures_, [&](const auto &entry) {
			return !is_unchanged(entry.first, actions);
		});
		actions_ = actions;
		has_config_ = true;
		next_step_.run_soon();
		return !actions_.empty() || has_runs() || !hooks_.empty();
	}

	bool is_unchanged(const std::string &name, const std::vector<named_action> &actions) const
	{
		const auto has_name = [&](const named_action &each) { return each.name == name; };
		const auto before = std::find_if(actions_.begin(), actions_.end(), has_name);
		const auto after = std::find_if(actions.begin(), actions.end(), has_name);

		return before != actions_.end() && after != actions.end() &&
		       before->steps == after->steps;
	}

	/// An entry that has not changed goes on with its runs. The others are stopped.
	void apply_entries(const config &settings)
	{
		entries_.clear();
		for (const auto &[display, entries] : settings.actions)
			for (const key_entry &entry : entries)
				entries_[display_path(display)].push_back(
					{ &runner_for(action_of_key(display, entry)), display,
					  entry.trigger, release_after(display, entry, entries) });
		for (key_runner &runner : key_runners_)
			if (!is_bound(runner))
				runner.stop_presses();
	}

	key_runner &runner_for(const named_action &wanted)
	{
		for (key_runner &runner : key_runners_)
			if (runner.is_for(wanted))
				return runner;
		return key_runners_.emplace_back(context_, wanted);
	}

	bool is_bound(const key_runner &runner) const
	{
		for (const auto &[path, entries] : entries_)
			for (const bound_entry &entry : entries)
				if (entry.runner == &runner)
					return true;
		return false;
	}

	void apply_hooks(const config &settings)
	{
		pages_with_hooks_.clear();
		for (const auto &[display, pages] : settings.pages) {
			for (std::size_t index = 0; index < pages.size(); index++) {
				const page_config &page = pages[index];

				if (!page.has_hooks())
					continue;
				pages_with_hooks_.insert(page.identity);
				hooks_.try_emplace(page.identity, context_, page.identity,
						   std::nullopt);
				hooks_.at(page.identity)
					.set_hooks(action_of_hook(display, index, "on_start",
								  page.on_start),
						   action_of_hook(display, index, "on_end",
								  page.on_end),
						   page.is_alarm());
			}
		}
	}

	void on_daemon_answer(const std::vector<display_state> & /*displays*/) override
	{
		for (const trigger_signal &signal : std::exchange(early_triggers_, {}))
			fire(signal);
	}

	void on_daemon_loss(connection_state state) override
	{
		if (state != connection_state::absent)
			return;
		early_triggers_.clear();
		end_presses();
	}

	void end_presses()
	{
		for (const auto &[key, runner] : std::exchange(keys_down_, {}))
			runner->end_press();
		next_step_.run_soon();
	}

	void take(const trigger_signal &signal)
	{
		constexpr std::size_t max_early_triggers = 32;

		// The daemon may be a reload ahead.
		if (follower_.state() != connection_state::handshake)
			fire(signal);
		else if (early_triggers_.size() < max_early_triggers || signal.released_key)
			early_triggers_.push_back(signal);
	}

	void fire(const trigger_signal &signal)
	{
		const instant time{ microseconds(signal.monotonic_usec) };

		if (signal.released_key) {
			if (const auto down =
				    keys_down_.extract({ signal.path, *signal.released_key }))
				down.mapped()->end_press();
			next_step_.run_soon();
			return;
		}
		if (signal.config_checksum != config_checksum()) {
			log(log_level::warning, "a key is ignored, since the daemon has another "
						"config than the actions; run: tm163xctl reload");
			return;
		}
		if (monotonic_now() - time > longest_key_delay) {
			log(log_level::warning, "a key is ignored, since its signal has come late");
			return;
		}
		if (!entries_.contains(signal.path) ||
		    signal.entry >= entries_.at(signal.path).size())
			return;

		const bound_entry &entry = entries_.at(signal.path)[signal.entry];

		if (!entry.trigger.page.empty())
			pages_.restart_turn(entry.display, entry.trigger.page);
		entry.runner->fire(entry.trigger.event == key_action::repeated, entry.release);
		if (entry.release)
			keys_down_[{ signal.path, entry.trigger.key }] = entry.runner;
		step();
	}

	void step()
	{
		const auto is_done = [this](const key_runner &runner) {
			return !runner.has_work() && !is_bound(runner);
		};
		instant deadline = never;

		for (key_runner &runner : key_runners_)
			deadline = std::min(deadline, runner.advance());
		std::erase_if(keys_down_, [&](const auto &down) { return is_done(*down.second); });
		key_runners_.remove_if(is_done);
		next_step_.set(deadline);
		if (!has_config_ || context_.is_stopping)
			return;

		next_step_.set(std::min(deadline, advance_hooks()));
		if (actions_.empty() && hooks_.empty() && key_runners_.empty())
			leave_unless_reloaded();
	}

	/// Returns when to call it again.
	instant advance_hooks()
	{
		const std::optional<started_pages> &started = pages_.started();
		instant earliest_start{};
		instant deadline = never;

		// A page that has left the config has ended. It may only have been edited, so its
		// `on_end` comes before any `on_start`.
		for (auto &[identity, runner] : hooks_) {
			if (pages_with_hooks_.contains(identity))
				continue;
			runner.set_page_start(std::nullopt);
			deadline = std::min(deadline, runner.advance(never));
			earliest_start = std::max(earliest_start, runner.ending_until());
		}
		for (const std::string &identity : pages_with_hooks_) {
			hook_runner &runner = hooks_.at(identity);

			if (started && !started->contains(identity))
				runner.set_page_start(std::nullopt);
			else if (started && started->at(identity))
				runner.set_page_start(started->at(identity));
			else
				runner.keep_page_start();
			deadline = std::min(deadline, runner.advance(earliest_start));
		}
		std::erase_if(hooks_, [this](const auto &entry) {
			return !pages_with_hooks_.contains(entry.first) &&
			       !entry.second.has_pending_end() && !entry.second.has_runs();
		});
		return deadline;
	}

	bool has_runs() const
	{
		const auto key_runs = [](const key_runner &runner) { return runner.has_work(); };
		const auto hook_runs = [](const auto &entry) { return entry.second.has_runs(); };

		return std::any_of(key_runners_.begin(), key_runners_.end(), key_runs) ||
		       std::any_of(hooks_.begin(), hooks_.end(), hook_runs);
	}

	timer next_step_;
	pages_proxy pages_;
	child_queue children_;
	action_failures failures_;
	action_context context_;

	bool has_config_ = false;
	std::vector<named_action> actions_;
	/// Those that have left the config are here too, until their commands have ended.
	std::list<key_runner> key_runners_;
	/// By the path of their display, in the order in which the daemon numbers them.
	std::map<std::string, std::vector<bound_entry>> entries_;
	/// What owes a release, by the display's path and the key.
	std::map<std::pair<std::string, unsigned>, key_runner *> keys_down_;
	/// By the identity of their page. Those that have left the config are here until their
	/// `on_end` is over.
	std::map<std::string, hook_runner> hooks_;
	std::set<std::string> pages_with_hooks_;

	std::vector<trigger_signal> early_triggers_;
	subscription triggers_;
	std::unique_ptr<bus_object> object_;
};

} // namespace

std::vector<named_action> list_actions(const config &settings)
{
	std::vector<named_action> actions;

	for (const auto &[display, entries] : settings.actions)
		for (const key_entry &entry : entries)
			actions.push_back(action_of_key(display, entry));
	for (const auto &[display, pages] : settings.pages) {
		for (std::size_t index = 0; index < pages.size(); index++) {
			actions.push_back(
				action_of_hook(display, index, "on_start", pages[index].on_start));
			actions.push_back(
				action_of_hook(display, index, "on_end", pages[index].on_end));
		}
	}
	std::erase_if(actions, [](const named_action &each) { return each.steps.empty(); });
	return actions;
}

void run_actions_service(const service_options &options)
{
	if (options.session)
		send_commands_to_session_bus();

	actions_service service(options);

	service.run();
	service.stop_commands();
}

} // namespace tm163x
