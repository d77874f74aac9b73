// SPDX-License-Identifier: MIT

#include "tm163x/driver/gpio/line_pool.hpp"

#include <system_error>

#include "tm163x/driver/gpio/lookup.hpp"
#include "tm163x/driver/pins/pins.hpp"

namespace tm163x {

held_lines line_pool::hold(const line_config &wanted)
{
	struct claim {
		const line_ref &ref;
		line_use use;
		/// Where in the result the line goes.
		std::shared_ptr<line> &handle;
		found_line location{};
	};

	const gpiochip controller = find_controller(wanted.controller);
	// Only a chip with STB can ignore what is sent to another on its DIO.
	const bool dio_is_shareable = wanted.stb.has_value();
	held_lines result;
	std::vector<claim> claims;

	result.clock = &real_clock();
	result.posted_writes = may_post_writes(controller.label());
	// STB goes high first, so that a chip left selected ignores what the others do.
	if (wanted.stb)
		claims.push_back({ *wanted.stb, { "stb", wanted.clk_drive, false }, result.stb });
	claims.push_back(
		{ wanted.dio, { "dio", drive::open_drain, dio_is_shareable }, result.dio });
	claims.push_back({ wanted.clk, { "clk", wanted.clk_drive, true }, result.clk });

	// Check them all before driving any: a display that cannot work must leave its pins alone.
	for (auto &[ref, use, handle, location] : claims) {
		location = find_line(controller, ref);
		result.offsets[use.role] = location.offset;
		if (!location.warning.empty())
			result.warnings.push_back(location.warning);

		const entry &existing = lines_[{ controller.name(), location.offset }];
		const line_status status = controller.status(location.offset);

		if (use.shareable && use == existing.use)
			handle = existing.handle.lock();
		if (!handle && status.used)
			throw std::runtime_error(describe_holder(ref, location, status, use.role));
	}

	for (auto &[ref, use, handle, location] : claims) {
		try {
			if (!handle)
				handle = controller.request(location.offset, use.mode);
		} catch (const std::system_error &error) {
			throw std::runtime_error(
				describe_refusal(ref, location, error.code(), use.role));
		}
		lines_[{ controller.name(), location.offset }] = { handle, use };
	}
	return result;
}

} // namespace tm163x
