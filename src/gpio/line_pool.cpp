// SPDX-License-Identifier: MIT

#include "tm163x/gpio/line_pool.hpp"

#include <system_error>

#include <fmt/format.h>

#include "tm163x/gpio/lookup.hpp"
#include "tm163x/gpio/pi_header.hpp"

namespace tm163x {

held_lines line_pool::hold(const line_config &wanted)
{
	struct claim {
		const line_ref &ref;
		entry use;
		std::shared_ptr<line> &result;
		unsigned offset = 0;
	};

	const gpiochip controller = find_controller(wanted.controller);
	held_lines held;
	std::vector<claim> claims;

	held.clock = &real_clock();
	held.posted_writes = may_post_writes(controller.label());
	// STB goes high first, so that a chip left selected ignores what the others do.
	if (wanted.stb)
		claims.push_back({ *wanted.stb, { {}, "stb", wanted.clk_drive, false }, held.stb });
	claims.push_back({ wanted.dio, { {}, "dio", drive::open_drain, !!wanted.stb }, held.dio });
	claims.push_back({ wanted.clk, { {}, "clk", wanted.clk_drive, true }, held.clk });

	// Check them all before driving any: a display that cannot work must leave its pins alone.
	for (auto &[ref, use, result, offset] : claims) {
		found_line found = find_line(controller, ref);

		held.offsets[use.role] = offset = found.offset;
		if (!found.warning.empty())
			held.warnings.push_back(std::move(found.warning));

		const entry &ours = lines_[{ controller.name(), offset }];

		if (ours.shareable && use.shareable && ours.role == use.role &&
		    ours.mode == use.mode)
			result = ours.held.lock();
		if (const auto status = controller.status(offset); !result && status.used)
			throw std::runtime_error(describe_holder(ref, status, use.role));
	}

	for (auto &[ref, use, result, offset] : claims) {
		try {
			if (!result)
				result = controller.request(offset, use.mode);
		} catch (const std::system_error &error) {
			throw std::runtime_error(fmt::format("cannot use {}: {}; choose another {}",
							     ref.label(), error.code().message(),
							     use.role));
		}
		use.held = result;
		lines_[{ controller.name(), offset }] = use;
	}
	return held;
}

} // namespace tm163x
