// SPDX-License-Identifier: MIT

#include <cstdlib>
#include <thread>

#include <unistd.h>

#include "clients/client/bridge_proxy.hpp"
#include "clients/ctl/doctor/checks.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x::ctl {
namespace {

bool bridge_is_installed()
{
	const char *path = std::getenv("PATH");

	for (const auto &folder : split(path ? path : "/usr/bin", ":"))
		if (access((folder + "/tm163x-mqtt").c_str(), X_OK) == 0)
			return true;
	return false;
}

/// Just after a login or a reload, the bridge needs a few seconds to know whether it is heard.
std::optional<bridge_status> await_verdict(daemon_proxy &daemon)
{
	const instant deadline = monotonic_now() + 10s;
	std::optional<bridge_status> status = ask_bridge(daemon);

	while (status && status->is_checking && monotonic_now() < deadline) {
		std::this_thread::sleep_for(100ms);
		status = ask_bridge(daemon);
	}
	return status;
}

finding judge_bridge(const bridge_status &status)
{
	finding result{ "mqtt", verdict::ok, status.detail };

	if (!status.is_connected || !status.access_problem.empty()) {
		result.result = verdict::failed;
	} else if (status.is_checking) {
		result.result = verdict::warning;
		result.detail += ", but the broker is slow to answer";
	}
	if (!status.access_list.empty())
		result.notes = { "# If the broker has an access list, it needs these lines:" };
	result.notes.insert(result.notes.end(), status.access_list.begin(),
			    status.access_list.end());
	return result;
}

} // namespace

std::optional<finding> check_mqtt_keys(const config &settings)
{
	if (!settings.mqtt || settings.keys_on_mqtt)
		return std::nullopt;
	for (const display_config &display : settings.displays)
		if (display.keypad)
			return finding{
				"keys", verdict::ok,
				fmt::format(
					"no key goes to the broker or to Home Assistant; to send "
					"them all, add "
					"under [mqtt]: keys = true, or to send one: keys = [{}]",
					string_literal(display.keypad->keys.front().name))
			};
	return std::nullopt;
}

finding check_mqtt(daemon_proxy &daemon, const arguments &args)
{
	constexpr service_to_check service{
		"mqtt", "tm163x-mqtt is not running; run: tm163x-mqtt --session",
		/*needs_answer=*/true
	};
	std::optional<bridge_status> status;

	if (daemon.bus().owner_of(mqtt_name).empty() && !bridge_is_installed())
		return { "mqtt", verdict::failed,
			 "the config has [mqtt], but tm163x-mqtt is not installed; "
			 "install the package tm163xd-mqtt: "
			 "sudo apt install ./build/deb/tm163xd-mqtt_*.deb" };

	const finding result = check_service(service, args, [&] {
		status = await_verdict(daemon);
		return status.has_value();
	});

	return status ? judge_bridge(*status) : result;
}

} // namespace tm163x::ctl
