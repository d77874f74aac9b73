// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What every object on the bus has. It is a heavy header: include it from sources only.

#include "tm163x/base/bus/connection.hpp"
#include "tm163x/base/bus/sdbus.hpp"

namespace tm163x {

/// Keeps the generated @p Interfaces on the bus. No call can arrive while a subclass is being built
/// or destroyed, since one thread does all of that.
template <typename... Interfaces>
class bus_adaptor : public sdbus::AdaptorInterfaces<Interfaces...> {
protected:
	bus_adaptor(bus_connection &bus, const std::string &path)
		: sdbus::AdaptorInterfaces<Interfaces...>(bus.get(), sdbus::ObjectPath(path))
	{
		this->registerAdaptor();
	}

	~bus_adaptor() { this->unregisterAdaptor(); }

	void announce_changed(const char *interface, const std::vector<std::string> &properties)
	{
		const std::vector<property_name> names(properties.begin(), properties.end());

		try_send([&] { this->getObject().emitPropertiesChangedSignal(interface, names); });
	}

	std::string caller() const { return current_caller(this->getObject()); }
};

/// The reply to a call that is answered later. Copies share it.
template <typename... Results>
class deferred_reply {
public:
	explicit deferred_reply(sdbus::Result<Results...> &call)
		: call_(std::make_shared<sdbus::Result<Results...>>(std::move(call)))
	{
	}

	void succeed(const Results &...results) const
	{
		try_send([&] { call_->returnResults(results...); });
	}

	void fail(const char *error, const std::string &message) const
	{
		try_send([&] { call_->returnError(sdbus::Error(error_name(error), message)); });
	}

private:
	std::shared_ptr<sdbus::Result<Results...>> call_;
};

} // namespace tm163x
