// SPDX-License-Identifier: MIT

// What a broker can send the bridge: a topic, a line end, and the payload.

#include "clients/mqtt/commands.hpp"
#include "target.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/content.hpp"
#include "tm163x/model/display/wiring_spec.hpp"

using namespace tm163x;
using namespace tm163x::mqtt;

namespace {

/// As the daemon would, which may refuse it.
void show(const show_request &request)
{
	static const chip_info &chip = *find_chip("tm1637");
	static const led_panel panel = make_panel(chip, stock_wiring(chip, *find_board("clock4")));

	require(!request.options.contains("hold") && !request.options.contains("page"),
		"nothing is tied to the bridge");

	const content shown(request, chip, panel, system_zones, {});

	require(shown.draw({ instant(1h), {} }).digits.size() <= 4, "it fits the display");
}

} // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
	static const display_state display{ .name = "main",
					    .segments = bytes(4),
					    .indicators = { { "led1", false }, { "a/b", true } } };
	const auto [topic, payload] = split_first_line(as_text(data, size));
	const auto parts = topic_names{ "b" }.split(topic);

	if (!parts)
		return 0;
	try {
		const message received{ topic, payload, payload.size(), size % 2 == 0 };

		for (const received_command &each : read_commands(display, parts->tail, received)) {
			require(each.display == "main" && !subject_of(each).empty(),
				"it has a subject");
			require(!(each.is_transient && received.is_retained),
				"no event is repeated");
			if (each.command.verb == command_verb::show)
				show(each.command.content);
		}
	} catch (const bad_value &error) {
		require(printable(error.what()) == error.what(), "a message is printable");
	} catch (const bad_request &error) {
		require(printable(error.what()) == error.what(), "a message is printable");
	}
	return 0;
}
