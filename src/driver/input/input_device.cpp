// SPDX-License-Identifier: MIT

#include "tm163x/driver/input/input_device.hpp"

#include <cstring>

#include <libevdev/libevdev-uinput.h>

#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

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

input_device::input_device(const std::string &display, const std::map<unsigned, std::string> &names)
	: device_(nullptr, libevdev_uinput_destroy)
{
	const std::unique_ptr<libevdev, void (*)(libevdev *)> description(libevdev_new(),
									  libevdev_free);
	libevdev_uinput *device = nullptr;

	libevdev_set_name(description.get(), ("tm163xd " + display).c_str());
	libevdev_set_id_bustype(description.get(), BUS_HOST);
	for (const auto &[key, name] : names) {
		codes_[key] = static_cast<unsigned>(code_of(name));
		libevdev_enable_event_code(description.get(), EV_KEY, codes_[key], nullptr);
	}

	const int result = libevdev_uinput_create_from_device(
		description.get(), LIBEVDEV_UINPUT_OPEN_MANAGED, &device);

	device_.reset(device);
	if (result < 0)
		log(log_level::warning,
		    fmt::format("{}: no input device, as /dev/uinput says: {}; install the uinput "
				"drop-in that tm163xd.toml(5) describes",
				display, std::strerror(-result)));
}

void input_device::send(const key_event &event)
{
	// The values of an EV_KEY event.
	constexpr int up = 0;
	constexpr int down = 1;
	constexpr int repeat = 2;
	const auto mapping = codes_.find(event.key);
	int value = repeat;

	if (!device_ || mapping == codes_.end())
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
	libevdev_uinput_write_event(device_.get(), EV_KEY, code, value);
	libevdev_uinput_write_event(device_.get(), EV_SYN, SYN_REPORT, 0);
}

} // namespace tm163x
