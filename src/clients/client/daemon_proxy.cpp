// SPDX-License-Identifier: MIT

#include "clients/client/daemon_proxy.hpp"

#include <thread>

#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/name.hpp"

namespace tm163x {
namespace {

/// Whether the D-Bus error of this name says that the daemon is absent, silent or could not start.
bool means_not_running(const std::string &error)
{
	for (const char *ending :
	     { ".ServiceUnknown", ".NameHasNoOwner", ".NoReply", ".TimedOut", ".Timeout" })
		if (error.ends_with(ending))
			return true;
	return error.find(".systemd1.") != error.npos || error.find(".Spawn.") != error.npos;
}

} // namespace

failure daemon_proxy::explain(const call_error &error) const
{
	const std::string &name = error.name;
	const std::string message = error.what();

	if (name == error_invalid_args || name.ends_with(".UnknownObject"))
		return { cause::bad_input, message };
	if (name == error_limits_exceeded) {
		failure no_room(cause::other, message);

		no_room.is_over_limit = true;
		return no_room;
	}
	if (name == error_bad_config)
		return { cause::bad_config, message };
	if (name == error_offline)
		return { cause::offline,
			 message + " (the change will show when it is online again)" };
	if (name.ends_with(".AccessDenied"))
		return { cause::denied, "permission denied; join group gpio (sudo usermod -aG gpio "
					"$USER), then log in again" };
	if (means_not_running(name) && session_)
		return { cause::not_running,
			 "tm163xd is not running; start it: tm163xd --session" };
	if (means_not_running(name))
		return { cause::not_running,
			 "tm163xd is not running; start the service: sudo systemctl start tm163xd "
			 "(if that fails, run: tm163xctl doctor)" };
	return { cause::other, message };
}

pending_call daemon_proxy::start_call(const std::string &destination, const method_call &wanted,
				      result_handler on_end)
{
	return bus_.start_call(
		destination, wanted,
		[this, on_end = std::move(on_end)](const std::optional<call_error> &error) {
			on_end(error ? call_result(explain(*error)) : std::nullopt);
		});
}

/// The system bus starts the daemon for the first call. On a session bus the user has to, and may
/// have done so only a moment ago.
void daemon_proxy::await_start()
{
	const instant deadline = monotonic_now() + 3s;

	while (!running() && monotonic_now() < deadline)
		std::this_thread::sleep_for(20ms);
}

void daemon_proxy::call(const method_call &wanted, const char *destination)
{
	if (session_ && !has_called_)
		await_start();
	has_called_ = true;
	try {
		bus_.call(destination, wanted);
	} catch (const call_error &error) {
		throw explain(error);
	}
}

daemon_state daemon_proxy::daemon()
{
	daemon_state state;

	call(calls::read_daemon(state));
	return state;
}

std::vector<display_state> daemon_proxy::displays(const std::string &name)
{
	std::vector<display_state> all;

	call(calls::list_displays(all));
	if (name.empty())
		return all;
	for (const auto &each : all)
		if (is_same_display(each.name, name))
			return { each };
	throw failure(cause::bad_input,
		      "unknown display " + in_quotes(name) + "; " + suggest(name, names_of(all)));
}

std::vector<display_state> daemon_proxy::every_display()
{
	auto matches = displays();

	if (matches.empty())
		throw failure(cause::bad_config,
			      "there is no display; add a [display.main] table to " +
				      daemon().config_file + ", then run: tm163xctl reload");
	return matches;
}

display_state daemon_proxy::display(const std::string &name)
{
	const auto matches = name.empty() ? every_display() : displays(name);

	if (matches.size() > 1)
		throw failure(cause::bad_input,
			      "there are several displays; give --display and one "
			      "of: " + join(names_of(matches)));
	return matches.front();
}

} // namespace tm163x
