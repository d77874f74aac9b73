// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A running display: its model, kept on its chip, and the calls that wait for the chip.

#include <deque>

#include "daemon/service/button_connection.hpp"
#include "daemon/service/chip_connection.hpp"
#include "daemon/service/wall_clock.hpp"
#include "tm163x/base/event_loop.hpp"
#include "tm163x/model/display/display_model.hpp"

namespace tm163x {

inline constexpr std::size_t max_waiting_calls = 1024;

class display {
public:
	/// Gets the reason if the chip is offline, and "" if it has taken the change.
	using reply = std::function<void(const std::string &trouble)>;
	using change = std::function<void(display_model &, const moment &)>;

	/// @param on_edit runs whenever a save would give something new
	/// @param room gives what is left of the budget for all contents
	display(wire_context &context, const wall_clock &clock, display_config settings,
		callback on_edit, std::function<std::size_t()> room);

	/// Call this first. The hooks below must be set before the loop next runs.
	void start(const snapshot *saved);
	bool was_restored() const { return was_restored_; }
	/**
	 * Releases every key, gives up the lines and answers every waiting call. A call that the
	 * chip has not yet taken fails, unless @p wait_for_chip lets this block until it has.
	 */
	void stop(bool blank, bool wait_for_chip);

	/// Call this before stop() if the chip is left to itself, since nobody could put them out.
	void release_held_indicators();

	/// Call this after the daemon's last stop(). Held content does not outlast that.
	void announce_end_of_held_contents() const;

	/// A reply or a Finished signal. They go out in order, so a caller can tell its own.
	struct outgoing_message {
		std::uint64_t generation;
		/// Empty for a signal.
		reply answer;
		ending end{};
	};

	/// Call this before stop() if another display takes this one's place, and its content.
	std::deque<outgoing_message> take_outbox();
	/// Call this after start(). The messages go out once the chip has this display's first
	/// state.
	void inherit_outbox(std::deque<outgoing_message> messages);

	/// Runs @p apply, or throws. @p answer runs once the chip has the result, or a newer one.
	void call(const change &apply, reply answer);
	/// The same for showing @p request, within the budget.
	void show(show_request request, const std::string &caller, reply answer);
	/// The same for the indicators that @p caller holds, which are not saved.
	void hold_indicators(const std::string &caller, const std::map<std::string, bool> &states,
			     reply answer);
	/// For a change that no caller waits on.
	void edit(const std::function<void(display_model &)> &apply);
	/// For when the wire thread has news.
	void update();

	const std::string &name() const { return settings_.name; }
	const display_config &settings() const { return settings_; }
	const view &shown() const { return view_; }
	const display_model &model() const { return model_; }
	const content_stack &contents() const { return model_.contents(); }
	std::size_t room() const { return room_(); }
	chip_connection &wire() { return connection_; }
	const button_connection &buttons() const { return buttons_; }

	std::function<void(const std::vector<std::string> &properties)> on_change;
	callback on_held_indicators_change;
	std::function<void(const ending &)> on_finish;
	std::function<void(const key_sample &)> on_keys;

private:
	void call_without_saving(const change &apply, reply answer);
	void pass_on_keys();
	void render(const moment &now);
	void log_top_content(const moment &now);
	void announce(const view &before);
	void flush_outbox();

	const wall_clock &clock_;
	const display_config settings_;
	callback on_edit_;
	std::function<std::size_t()> room_;
	display_model model_;
	view view_;
	chip_connection connection_;
	button_connection buttons_;
	timer next_change_;
	std::string announced_status_;
	std::map<std::string, std::uint32_t> announced_offsets_;
	std::optional<content_info> logged_top_;
	std::deque<outgoing_message> outbox_;
	std::size_t waiting_calls_ = 0;
	bool was_restored_ = false;
};

} // namespace tm163x
