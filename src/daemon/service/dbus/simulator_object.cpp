// SPDX-License-Identifier: MIT

#include "Simulator1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/driver/sim/button.hpp"
#include "tm163x/driver/sim/chip.hpp"

namespace tm163x {
namespace {

/// A display that reads no keys still has those of its board.
std::vector<key_info> keys_of(const display_config &settings)
{
	return settings.keypad ? settings.keypad->keys : list_keys(*settings.chip, *settings.board);
}

class simulator_object final : public bus_adaptor<org::tm163x::Simulator1_adaptor>,
			       public bus_object {
public:
	simulator_object(bus_connection &bus, display &target)
		: bus_adaptor(bus, display_path(target.name())), keys_(keys_of(target.settings())),
		  chip_(*target.wire().simulated()), buttons_(target.buttons())
	{
	}

private:
	void set_key(std::uint8_t key, bool down)
	{
		if (key >= keys_.size())
			throw sdbus::Error(error_name(error_invalid_args),
					   "the key must be 0 to " +
						   std::to_string(keys_.size() - 1) + ", not " +
						   std::to_string(key));
		if (keys_[key].source == key_source::chip)
			chip_.set_key(keys_[key].place, down);
		else
			buttons_.simulated(keys_[key].place).set_pressed(down);
	}

	void PressKey(const std::uint8_t &key) override { set_key(key, true); }
	void ReleaseKey(const std::uint8_t &key) override { set_key(key, false); }
	void SetPlugged(const bool &plugged) override { chip_.set_plugged(plugged); }
	void Reset() override { chip_.reset(); }

	bytes Ram() override { return chip_.ram(); }
	std::uint8_t Control() override { return chip_.control(); }
	std::uint64_t Breaches() override { return chip_.breaches(); }

	const std::vector<key_info> keys_;
	sim::chip &chip_;
	const button_connection &buttons_;
};

} // namespace

std::unique_ptr<bus_object> export_simulator(bus_connection &bus, display &target)
{
	return std::make_unique<simulator_object>(bus, target);
}

} // namespace tm163x
