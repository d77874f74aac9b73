// SPDX-License-Identifier: MIT

#include "tm163x/ctl/identify/questions.hpp"

#include "tm163x/ctl/identify/steps.hpp"

namespace tm163x::ctl {

wiring_spec ask_wiring(const chip_info &chip, const asker &ask)
{
	interview session{ chip, ask };

	find_digits(session);
	find_segments(session);
	settle_rotation(session);
	find_icons(session);
	settle_colons(session);
	return session.wiring;
}

} // namespace tm163x::ctl
