// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The main loop of tm163x-mqtt, which joins the daemon to the broker.

#include "tm163x/mqtt/command_runner.hpp"
#include "tm163x/mqtt/mqtt_object.hpp"
#include "tm163x/mqtt/publisher.hpp"
#include "tm163x/pages/stop_signals.hpp"

namespace tm163x::mqtt {

/// It follows the daemon through its reloads and restarts.
class bridge {
public:
	/// @p config_path is empty to use the same config as the daemon.
	bridge(bool session, std::string config_path);

	/// Returns once the config has no [mqtt]. Throws stop_request at a signal that ends the
	/// program.
	void run();

private:
	/// All that lasts for as long as the [mqtt] table stays the same.
	struct broker_side {
		broker_side(bridge &owner, const mqtt_config &mqtt);

		const mqtt_config settings;
		const topic_names topics;
		broker_link link;
		publisher publications;
		command_runner commands;
	};

	bool has_work() const;
	void do_next_job();
	void on_unanswered_call();
	void follow_daemon();
	void read_config(const daemon_state &daemon);
	void apply(const config &settings);
	void follow_displays(broker_side &broker);
	void on_daemon_start_or_stop(bool runs);
	void lose_daemon(const std::string &status);
	void on_message(const message &received);
	void on_state(const display_state &display);
	void on_key(const std::string &display, const key_signal &signal);
	bridge_status status() const;

	daemon_proxy daemon_;
	const stop_signals stop_signals_;
	const bool is_on_session_bus_;
	const std::string config_path_;
	/// The checksum of the config in use. Unset until one has been read.
	std::optional<std::string> checksum_;
	/// Why there is no broker_ yet.
	std::string waiting_reason_ = "tm163x-mqtt is starting";

	display_mirror displays_;
	page_topics page_topics_;
	mqtt_object object_;
	std::optional<broker_side> broker_;

	bool daemon_runs_ = false;
	/// It runs, and did not let the last call time out.
	bool daemon_answers_ = false;
	/// The daemon has started or reloaded since follow_daemon() last ran.
	bool daemon_changed_ = true;
	bool done_ = false;
};

} // namespace tm163x::mqtt
