// SPDX-License-Identifier: MIT

#include "daemon/state/format.hpp"
#include "target.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/model/display/display_model.hpp"
#include "tm163x/model/display/wiring_spec.hpp"

using namespace tm163x;

int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
	const chip_info &chip = *find_chip("tm1638");
	const moment now{ instant(1h), wall_instant(1h) };
	saved_state state;

	try {
		state = parse_state(as_text(data, size), "fuzz");
	} catch (const config_error &) {
		return 0;
	}
	for (auto &[name, saved] : state) {
		display_model shown(chip,
				    make_panel(chip, stock_wiring(chip, *find_board("led-key"))),
				    system_zones, {}, true, now.steady);

		shown.restore(saved, now.steady);
		require(shown.advance(now).digits.size() == 8, "whatever is restored can be shown");

		const std::string written = format_state({ { "main", shown.save() } });

		require(format_state(parse_state(written, "written")) == written,
			"what is written reads back the same");
	}
	return 0;
}
