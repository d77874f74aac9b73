// SPDX-License-Identifier: MIT

#include "clients/ctl/selftest/key_reservation.hpp"

namespace tm163x::ctl {

key_reservation::key_reservation(daemon_proxy &daemon, const display_state &display)
{
	const method_call reserve = calls::reserve_keys(display.name);

	if (display.keys.empty())
		return;
	owner_.emplace(daemon.bus(), bus_name, [this, &daemon, reserve] {
		if (owner_ && !owner_->is_absent())
			call_ = daemon.start_call(owner_->get(), reserve,
						  [](const call_result &) {});
	});
	daemon.call(reserve);
}

} // namespace tm163x::ctl
