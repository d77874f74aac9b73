// SPDX-License-Identifier: MIT

#include "daemon/service/wire_context.hpp"

namespace tm163x {

void closing_chips::add(closing_chip chip)
{
	chips_.push_back(std::move(chip));
	thread_.start_removing(*chips_.back().task);
}

void closing_chips::collect()
{
	chips_.remove_if([this](const closing_chip &chip) { return !thread_.has(*chip.task); });
}

void closing_chips::wait()
{
	for (const closing_chip &chip : chips_)
		thread_.remove(*chip.task);
	chips_.clear();
}

} // namespace tm163x
