// SPDX-License-Identifier: MIT

#include "tm163x/driver/gpio/gpiochip.hpp"

#include <gpiod.h>

#include "tm163x/base/file.hpp"

namespace tm163x {
namespace {

template <typename Object>
using gpiod_ptr = std::unique_ptr<Object, void (*)(Object *)>;

template <typename Object>
gpiod_ptr<Object> take_or_throw(Object *object, void (*release)(Object *), const char *what)
{
	if (!object)
		throw_errno(what);
	return { object, release };
}

constexpr const char *requesting = "requesting the GPIO";

gpiod_ptr<gpiod_line_settings> new_settings()
{
	return take_or_throw(gpiod_line_settings_new(), gpiod_line_settings_free, requesting);
}

/// An output that is high.
gpiod_ptr<gpiod_line_settings> output_settings(drive mode)
{
	auto settings = new_settings();

	gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_OUTPUT);
	gpiod_line_settings_set_output_value(settings.get(), GPIOD_LINE_VALUE_ACTIVE);
	if (mode == drive::open_drain)
		gpiod_line_settings_set_drive(settings.get(), GPIOD_LINE_DRIVE_OPEN_DRAIN);
	return settings;
}

gpiod_ptr<gpiod_line_config> config_of(unsigned offset, gpiod_line_settings *settings)
{
	auto config = take_or_throw(gpiod_line_config_new(), gpiod_line_config_free, requesting);

	if (gpiod_line_config_add_line_settings(config.get(), &offset, 1, settings) < 0)
		throw_errno(requesting);
	return config;
}

class gpio_line final : public line {
public:
	gpio_line(gpiod_ptr<gpiod_line_request> request, unsigned offset)
		: request_(std::move(request)), offset_(offset),
		  driving_(config_of(offset, output_settings(drive::push_pull).get())),
		  released_(config_of(offset, output_settings(drive::open_drain).get()))
	{
	}

	bool set(bool high) noexcept override
	{
		const auto value = high ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;

		return gpiod_line_request_set_value(request_.get(), offset_, value) == 0;
	}

	bool set_drive(drive mode) noexcept override
	{
		const auto &config = mode == drive::open_drain ? released_ : driving_;

		return gpiod_line_request_reconfigure_lines(request_.get(), config.get()) == 0;
	}

	std::optional<bool> get() noexcept override
	{
		const auto value = gpiod_line_request_get_value(request_.get(), offset_);

		if (value == GPIOD_LINE_VALUE_ERROR)
			return std::nullopt;
		return value == GPIOD_LINE_VALUE_ACTIVE;
	}

private:
	gpiod_ptr<gpiod_line_request> request_;
	unsigned offset_;
	/// Made beforehand, since that allocates. They name no bias, so the controller keeps its
	/// pull-up, and is spared setting it again.
	gpiod_ptr<gpiod_line_config> driving_;
	gpiod_ptr<gpiod_line_config> released_;
};

std::unique_ptr<line> request_line(gpiod_chip *chip, unsigned offset, gpiod_line_settings *settings)
{
	const auto lines = config_of(offset, settings);
	const auto config =
		take_or_throw(gpiod_request_config_new(), gpiod_request_config_free, requesting);

	gpiod_request_config_set_consumer(config.get(), line_consumer);

	return std::make_unique<gpio_line>(
		take_or_throw(gpiod_chip_request_lines(chip, config.get(), lines.get()),
			      gpiod_line_request_release, requesting),
		offset);
}

} // namespace

gpiochip::gpiochip(const std::string &path)
	: chip_(take_or_throw(gpiod_chip_open(path.c_str()), gpiod_chip_close, path.c_str()))
{
	const auto info =
		take_or_throw(gpiod_chip_get_info(chip_.get()), gpiod_chip_info_free, path.c_str());

	name_ = gpiod_chip_info_get_name(info.get());
	label_ = gpiod_chip_info_get_label(info.get());
	size_ = static_cast<unsigned>(gpiod_chip_info_get_num_lines(info.get()));
}

line_status gpiochip::status(unsigned offset) const
{
	const auto info = take_or_throw(gpiod_chip_get_line_info(chip_.get(), offset),
					gpiod_line_info_free, "reading a GPIO's status");
	const char *name = gpiod_line_info_get_name(info.get());
	const char *consumer = gpiod_line_info_get_consumer(info.get());

	return { name ? name : "", gpiod_line_info_is_used(info.get()), consumer ? consumer : "" };
}

std::unique_ptr<line> gpiochip::request(unsigned offset, drive mode) const
{
	const auto settings = output_settings(mode);

	if (mode == drive::open_drain)
		gpiod_line_settings_set_bias(settings.get(), GPIOD_LINE_BIAS_PULL_UP);
	return request_line(chip_.get(), offset, settings.get());
}

std::unique_ptr<input_line> gpiochip::request_input(unsigned offset, pull resistor) const
{
	const auto bias =
		resistor == pull::up ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN;
	const auto settings = new_settings();

	gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_INPUT);
	gpiod_line_settings_set_bias(settings.get(), bias);
	return request_line(chip_.get(), offset, settings.get());
}

} // namespace tm163x
