// SPDX-License-Identifier: MIT

#include "tm163x/config/config.hpp"
#include "target.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/driver/input/input_device.hpp"
#include "tm163x/model/display/display_model.hpp"

using namespace tm163x;

int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
	try {
		const config settings = parse_config(as_text(data, size), "fuzz", is_input_key);

		require(!describe(settings).empty(), "a config has a description");
		for (const auto &display : settings.displays) {
			display_model shown(*display.chip, display.panel, system_zones,
					    display.initial, false, {});

			for (const auto &[name, place] : display.panel.indicators)
				shown.set_indicators({ { name, true } });
			require(shown.advance({}).digits.size() == display.panel.digits(),
				"whatever is accepted can be shown");
		}
	} catch (const config_error &error) {
		require(printable(error.what()) == error.what(), "a message is printable");
	}
	return 0;
}
