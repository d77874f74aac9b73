// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A GPIO controller and its lines, through either version of libgpiod.

#include <memory>
#include <string>

#include "tm163x/driver/wire/lines.hpp"

struct gpiod_chip;

namespace tm163x {

/// The name under which our lines are held.
inline constexpr const char *line_consumer = "tm163xd";

struct line_status {
	std::string name;
	bool used;
	std::string consumer;
};

/**
 * A GPIO controller. This class is all that differs between libgpiod 1 and 2: gpiod_v1.cpp and
 * gpiod_v2.cpp each implement it. They use the C API, since the C++ one allocates on every call.
 * Failures are std::system_error.
 */
class gpiochip {
public:
	explicit gpiochip(const std::string &path);

	/// Such as "gpiochip0".
	const std::string &name() const { return name_; }
	/// Such as "pinctrl-bcm2711".
	const std::string &label() const { return label_; }
	unsigned size() const { return size_; }

	line_status status(unsigned offset) const;
	/// An open-drain line gets the controller's pull-up. The line may outlive this object.
	std::unique_ptr<line> request(unsigned offset, drive mode) const;
	std::unique_ptr<input_line> request_input(unsigned offset, pull resistor) const;

private:
	std::shared_ptr<gpiod_chip> chip_;
	std::string name_;
	std::string label_;
	unsigned size_;
};

} // namespace tm163x
