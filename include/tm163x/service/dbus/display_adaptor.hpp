// SPDX-License-Identifier: MIT
#pragma once

#include "Display1_adaptor.hpp"

namespace tm163x {

/// The generated adaptor, with the code that registers it kept out of display_object.cpp. Together
/// they would take the compiler more memory than a Pi with 512 MB has.
class display_adaptor : public sdbus::AdaptorInterfaces<org::tm163x::Display1_adaptor> {
protected:
	display_adaptor(sdbus::IConnection &bus, const std::string &path);
	~display_adaptor();
};

} // namespace tm163x
