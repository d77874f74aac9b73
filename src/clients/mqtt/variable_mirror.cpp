// SPDX-License-Identifier: MIT
#include "clients/mqtt/variable_mirror.hpp"

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x::mqtt {

variable_mirror::variable_mirror(daemon_proxy &daemon,
				 std::function<void(const std::string &)> on_change)
	: daemon_(daemon), on_change_(std::move(on_change)),
	  pages_(daemon.bus(), pages_name, [this] { fetch(); }),
	  changes_(daemon.bus().subscribe(
		  fmt::format("sender='{0}',interface='{0}',member='VariableChanged'", pages_name),
		  [this](sdbus::Message &signal) { take_signal(signal); }))
{
}

void variable_mirror::follow(const config &settings)
{
	displays_.clear();
	for (const auto &[display, variables] : settings.variables)
		displays_.push_back(display);
	fetch();
}

void variable_mirror::fetch()
{
	fetches_.clear();
	if (pages_.is_absent())
		return;
	for (const std::string &display : displays_) {
		const auto fetched = std::make_shared<variable_values>();
		// Pages that lack the config announce each variable once they have it.
		const auto on_end = [this, display, fetched](const call_result &error) {
			if (error)
				return;
			values_[display] = *fetched;
			on_change_(display);
		};

		fetches_.push_back(daemon_.start_call(
			pages_.get(), calls::get_variables(display, *fetched), on_end));
	}
}

void variable_mirror::take_signal(sdbus::Message &signal)
{
	std::string display, name, value;

	// Anyone can send a signal straight to us, and then no match rule applies.
	if (header_field(signal.getSender()) != pages_.get())
		return;
	signal >> display >> name >> value;
	values_[display][name] = value;
	on_change_(display);
}

} // namespace tm163x::mqtt
