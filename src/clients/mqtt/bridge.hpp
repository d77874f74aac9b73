// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The service tm163x-mqtt, which joins the daemon to the broker.

#include "clients/client/client_service.hpp"
#include "clients/client/signals.hpp"
#include "clients/mqtt/command_runner.hpp"
#include "clients/mqtt/mqtt_object.hpp"
#include "clients/mqtt/publisher.hpp"
#include "clients/mqtt/variable_mirror.hpp"

namespace tm163x::mqtt {

class bridge final : public client_service {
public:
	explicit bridge(const service_options &options);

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

	bool apply(const config &settings) override;
	void on_daemon_answer(const std::vector<display_state> &displays) override;
	void on_daemon_loss(connection_state state) override;
	void on_leaving() override;

	void on_connection();
	void tell_pages_of_connection(bool is_connected);
	void on_message(const message &received);
	void on_verdict();
	void fetch_retained_messages();
	void on_state(const display_state &display);
	void on_variables(const std::string &display);
	void on_key(const key_signal &signal);
	bridge_status status() const;
	std::vector<std::string> access_list(const broker_side &broker) const;

	display_mirror displays_;
	variable_mirror variables_;
	key_listener keys_;
	page_feeds page_feeds_;
	std::unique_ptr<exported_bridge> object_;
	timer next_fetch_;
	/// The daemon has left the bus, and no other has answered since.
	bool was_daemon_absent_ = false;
	/// What the log last said of the broker's access list.
	std::string logged_problem_;
	std::optional<broker_side> broker_;
};

} // namespace tm163x::mqtt
