// SPDX-License-Identifier: MIT

#include "tm163x/driver/input/input_device.hpp"

#include <cstring>

#include <libevdev/libevdev-uinput.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

constexpr milliseconds retry_interval = 1s;

/// It is negative if there is no such key.
int code_of(const std::string &name)
{
	return libevdev_event_code_from_name_n(EV_KEY, name.data(), name.size());
}

} // namespace

bool is_input_key(const std::string &name)
{
	return code_of(name) > 0 && code_of(name) < KEY_MAX;
}

input_device::input_device(event_loop &loop, std::string display,
			   const std::map<unsigned, std::string> &names)
	: display_(std::move(display)), device_(nullptr, libevdev_uinput_destroy),
	  retry_(loop, [this] { open(); })
{
	for (const auto &[key, name] : names)
		codes_[key] = static_cast<unsigned>(code_of(name));
	open();
}

void input_device::open()
{
	const std::unique_ptr<libevdev, void (*)(libevdev *)> description(libevdev_new(),
									  libevdev_free);
	libevdev_uinput *device = nullptr;

	libevdev_set_name(description.get(), ("tm163xd " + display_).c_str());
	libevdev_set_id_bustype(description.get(), BUS_HOST);
	for (const auto &[key, code] : codes_)
		libevdev_enable_event_code(description.get(), EV_KEY, code, nullptr);

	const int result = libevdev_uinput_create_from_device(
		description.get(), LIBEVDEV_UINPUT_OPEN_MANAGED, &device);

	device_.reset(device);
	if (device_) {
		log(has_warned_ ? log_level::info : log_level::debug,
		    display_ + ": the keypad is now an input device");
		return;
	}
	if (!has_warned_)
		log(log_level::warning,
		    fmt::format("{}: no input device, as /dev/uinput says: {}; install the uinput "
				"drop-in that tm163xd.toml(5) describes",
				display_, std::strerror(-result)));
	has_warned_ = true;
	retry_.set(monotonic_now() + retry_interval);
}

void input_device::send(const key_event &event)
{
	// The values of an EV_KEY event.
	constexpr int up = 0;
	constexpr int down = 1;
	constexpr int repeat = 2;
	const auto mapping = codes_.find(event.key);
	int value = repeat;

	if (mapping == codes_.end())
		return;

	const unsigned code = mapping->second;

	if (event.action == key_action::pressed) {
		down_.insert(code);
		value = down;
	} else if (event.action == key_action::released) {
		// Two keys may have one code, which is down until both are up.
		down_.erase(down_.find(code));
		value = down_.contains(code) ? down : up;
	} else if (event.action != key_action::repeated) {
		return;
	}
	if (!device_)
		return;
	libevdev_uinput_write_event(device_.get(), EV_KEY, code, value);
	libevdev_uinput_write_event(device_.get(), EV_SYN, SYN_REPORT, 0);
}

} // namespace tm163x
