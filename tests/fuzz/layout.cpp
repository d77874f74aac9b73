// SPDX-License-Identifier: MIT

#include "target.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/model/display/display_model.hpp"
#include "tm163x/model/display/wiring_spec.hpp"

using namespace tm163x;

/// The first byte picks the panel, the second the use of the text that follows.
int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
	if (size < 2)
		return 0;

	const chip_info &chip = *find_chip("tm1638");
	const std::string text(as_text(data + 2, size - 2));
	wiring_spec wiring = stock_wiring(chip, all_boards()[data[0] % all_boards().size()]);

	wiring.flip = data[0] & 0x80;
	if (data[0] & 0x40)
		wiring.rotated = { 2 };
	if (data[0] & 0x20)
		wiring.colons = { { 0, { 0, 9 } }, { 2, { 1, 9 } } };

	const led_panel panel = make_panel(chip, wiring);
	const std::array<show_request, 3> uses{ {
		{ .text = text, .options = { { "align", data[1] & 0x80 ? "right" : "center" } } },
		{ .kind = &kinds::number,
		  .value = std::atof(text.c_str()),
		  .options = { { "suffix", text.substr(size / 2 - 1) }, { "zero_pad", true } } },
		{ .kind = &kinds::clock, .options = { { "format", text } } },
	} };
	display_model shown(chip, panel, system_zones, {}, false, {});

	try {
		shown.contents().show(uses[data[1] % uses.size()], "", {});
	} catch (const bad_request &) {
		return 0;
	}

	const view seen = shown.advance({ instant(data[1] * 300ms), {} });

	require(seen.digits.size() == panel.digits(), "a byte for each digit");
	require(valid_utf8(seen.text) == seen.text, "the Text property can be sent");
	require(lay_out(text, panel).size() >= panel.digits(), "short text is padded");
	return 0;
}
