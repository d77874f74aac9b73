// SPDX-License-Identifier: MIT

#include "LogControl1_adaptor.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/bus/call_log.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/bus/sdbus.hpp"
#include "tm163x/service/dbus/objects.hpp"

namespace tm163x {
namespace {

class log_control_object final
	: public sdbus::AdaptorInterfaces<org::freedesktop::LogControl1_adaptor> {
public:
	explicit log_control_object(bus_connection &bus)
		: AdaptorInterfaces(bus.get(), sdbus::ObjectPath(log_control_path)), bus_(bus)
	{
		start_or_stop_call_log();
		registerAdaptor();
	}

	~log_control_object() { unregisterAdaptor(); }

private:
	/// While the debug log is off, calls are not even looked at.
	void start_or_stop_call_log()
	{
		if (!debug_log_is_on())
			call_log_.reset();
		else if (!call_log_)
			call_log_ = log_calls(bus_);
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
	bus_handle call_log_;
};

} // namespace

bus_handle export_log_control(bus_connection &bus)
{
	return std::make_shared<log_control_object>(bus);
}

} // namespace tm163x
