// SPDX-License-Identifier: MIT

#include "Lighting1_adaptor.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

class lighting_object final : public bus_adaptor<org::tm163x::Lighting1_adaptor>,
			      public bus_object {
public:
	lighting_object(bus_connection &bus, display &target)
		: bus_adaptor(bus, display_path(target.name())), display_(target)
	{
		// The property is Private1's, whose object is not tied to one display as this one
		// is.
		target.on_held_indicators_change = [this] {
			announce_changed(private_interface, { "HeldIndicators" });
		};
	}

private:
	bool Lit() override { return display_.shown().lit; }
	bool OffBySchedule() override { return display_.model().light().is_off_by_schedule(); }

	std::string NextScheduleEntry() override
	{
		return display_.model().light().describe_next_entry(present().wall);
	}

	const display &display_;
};

} // namespace

std::unique_ptr<bus_object> export_lighting(bus_connection &bus, display &target)
{
	return std::make_unique<lighting_object>(bus, target);
}

} // namespace tm163x
