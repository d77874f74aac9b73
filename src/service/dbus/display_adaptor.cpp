// SPDX-License-Identifier: MIT

#include "tm163x/service/dbus/display_adaptor.hpp"

namespace tm163x {

// No call can arrive before the whole object is built, since one thread does both.
display_adaptor::display_adaptor(sdbus::IConnection &bus, const std::string &path)
	: AdaptorInterfaces(bus, sdbus::ObjectPath(path))
{
	registerAdaptor();
}

display_adaptor::~display_adaptor()
{
	unregisterAdaptor();
}

} // namespace tm163x
