// SPDX-License-Identifier: MIT

#include "tm163x/driver/gpio/gpiochip.hpp"

#include <gpiod.h>

#include "tm163x/base/file.hpp"

namespace tm163x {
namespace {

class gpio_line final : public line {
public:
	gpio_line(std::shared_ptr<gpiod_chip> owner, gpiod_line *handle)
		: owner_(std::move(owner)), handle_(handle, gpiod_line_release)
	{
	}

	bool set(bool high) noexcept override
	{
		return gpiod_line_set_value(handle_.get(), high) == 0;
	}

	/// With no flag for the bias, the controller keeps its pull-up, and is spared setting it
	/// again.
	bool set_drive(drive mode) noexcept override
	{
		const int flags =
			mode == drive::open_drain ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN : 0;

		return gpiod_line_set_config(handle_.get(), GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
					     flags, 1) == 0;
	}

	std::optional<bool> get() noexcept override
	{
		const int value = gpiod_line_get_value(handle_.get());

		if (value < 0)
			return std::nullopt;
		return value == 1;
	}

private:
	std::shared_ptr<gpiod_chip> owner_;
	std::unique_ptr<gpiod_line, decltype(&gpiod_line_release)> handle_;
};

gpiod_line *get_line(gpiod_chip *chip, unsigned offset)
{
	gpiod_line *handle = gpiod_chip_get_line(chip, offset);

	if (!handle)
		throw_errno("reading a GPIO's status");
	return handle;
}

} // namespace

gpiochip::gpiochip(const std::string &path)
{
	gpiod_chip *chip = gpiod_chip_open(path.c_str());

	if (!chip)
		throw_errno(path);
	chip_.reset(chip, gpiod_chip_close);
	name_ = gpiod_chip_name(chip);
	label_ = gpiod_chip_label(chip);
	size_ = gpiod_chip_num_lines(chip);
}

line_status gpiochip::status(unsigned offset) const
{
	gpiod_line *handle = get_line(chip_.get(), offset);
	const char *name = gpiod_line_name(handle);
	const char *consumer = gpiod_line_consumer(handle);

	return { name ? name : "", gpiod_line_is_used(handle), consumer ? consumer : "" };
}

std::unique_ptr<line> gpiochip::request(unsigned offset, drive mode) const
{
	constexpr int open_drain =
		GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN | GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
	gpiod_line *handle = get_line(chip_.get(), offset);

	if (gpiod_line_request_output_flags(handle, line_consumer,
					    mode == drive::open_drain ? open_drain : 0, 1) < 0)
		throw_errno("requesting the GPIO");
	return std::make_unique<gpio_line>(chip_, handle);
}

std::unique_ptr<input_line> gpiochip::request_input(unsigned offset, pull resistor) const
{
	const int flags = resistor == pull::up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
					       : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
	gpiod_line *handle = get_line(chip_.get(), offset);

	if (gpiod_line_request_input_flags(handle, line_consumer, flags) < 0)
		throw_errno("requesting the GPIO");
	return std::make_unique<gpio_line>(chip_, handle);
}

} // namespace tm163x
