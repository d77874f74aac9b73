// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The D-Bus names, on which the daemon and its clients must agree as they do on the config.

#include <algorithm>
#include <string>

namespace tm163x {

inline constexpr const char *bus_name = "org.tm163x.Daemon1";
inline constexpr const char *root_path = "/org/tm163x";
/// Where systemd looks for the log level.
inline constexpr const char *log_control_path = "/org/freedesktop/LogControl1";
/// The name and the path of `tm163xctl pages`.
inline constexpr const char *pages_name = "org.tm163x.Pages1";
inline constexpr const char *pages_path = "/org/tm163x/pages";
inline constexpr const char *pages_private_interface = "org.tm163x.PagesPrivate1";
/// The name and the path of `tm163xctl actions`.
inline constexpr const char *actions_name = "org.tm163x.Actions1";
inline constexpr const char *actions_path = "/org/tm163x/actions";
inline constexpr const char *actions_private_interface = "org.tm163x.ActionsPrivate1";
/// The name and the path of tm163x-mqtt.
inline constexpr const char *mqtt_name = "org.tm163x.Mqtt1";
inline constexpr const char *mqtt_path = "/org/tm163x/mqtt";
inline constexpr const char *mqtt_private_interface = "org.tm163x.MqttPrivate1";

inline constexpr const char *display_interface = "org.tm163x.Display1";
inline constexpr const char *keypad_interface = "org.tm163x.Keypad1";
inline constexpr const char *private_interface = "org.tm163x.Private1";
inline constexpr const char *triggers_interface = "org.tm163x.TriggersPrivate1";
inline constexpr const char *simulator_interface = "org.tm163x.Simulator1";

inline constexpr const char *error_offline = "org.tm163x.Error.Offline";
inline constexpr const char *error_bad_config = "org.tm163x.Error.BadConfig";
inline constexpr const char *error_invalid_args = "org.freedesktop.DBus.Error.InvalidArgs";
inline constexpr const char *error_not_supported = "org.freedesktop.DBus.Error.NotSupported";
inline constexpr const char *error_limits_exceeded = "org.freedesktop.DBus.Error.LimitsExceeded";

inline std::string display_path(std::string name)
{
	std::replace(name.begin(), name.end(), '-', '_');
	return std::string(root_path) + "/display/" + name;
}

} // namespace tm163x
