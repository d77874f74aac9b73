// SPDX-License-Identifier: MIT

#include "LogControl1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

/// A name such as ":1.42" means little once its owner has gone, so the bus is asked for the PID.
std::string describe_sender(const sdbus::Message &call)
{
	std::string name = header_field(call.getSender());

	try {
		return name + " (PID " + std::to_string(call.getCredsPid()) + ')';
	} catch (const sdbus::Error &) {
		// The caller has left without waiting for a reply.
		return name;
	}
}

void log_call(const sdbus::Message &call)
{
	const std::string interface = header_field(call.getInterfaceName());
	std::string method = header_field(call.getMemberName());

	if (!interface.empty())
		method = interface + '.' + method;
	log(log_level::debug, "call from " + describe_sender(call) + ": " + method + " on " +
				      header_field(call.getPath()));
}

class log_control_object final : public bus_adaptor<org::freedesktop::LogControl1_adaptor>,
				 public bus_object {
public:
	explicit log_control_object(bus_connection &bus)
		: bus_adaptor(bus, log_control_path), bus_(bus)
	{
		start_or_stop_call_log();
	}

private:
	/// While the debug log is off, calls are not even looked at.
	void start_or_stop_call_log()
	{
		// sd-bus shows each message to its matches before it looks for an object to handle
		// it.
		if (!debug_log_is_on())
			call_log_.reset();
		else if (!call_log_)
			call_log_ = add_match(bus_.get(), "type='method_call'", log_call);
	}

	std::string LogLevel() override { return log_level_name(log_threshold()); }

	void LogLevel(const std::string &value) override
	{
		const std::optional<log_level> level = parse_log_level(value);

		if (!level)
			throw sdbus::Error(error_name(error_invalid_args),
					   describe_bad_log_level(value));
		set_log_threshold(*level);
		start_or_stop_call_log();
	}

	std::string LogTarget() override { return logs_to_journal() ? "journal" : "console"; }

	void LogTarget(const std::string &value) override
	{
		if (value != LogTarget())
			throw sdbus::Error(error_name(error_not_supported),
					   "tm163xd logs only to its standard error; to send that "
					   "elsewhere, set StandardError= in its unit");
	}

	std::string SyslogIdentifier() override { return "tm163xd"; }

	bus_connection &bus_;
	sdbus::Slot call_log_;
};

} // namespace

std::unique_ptr<bus_object> export_log_control(bus_connection &bus)
{
	return std::make_unique<log_control_object>(bus);
}

} // namespace tm163x
