// SPDX-License-Identifier: MIT

#include "clients/mqtt/payloads.hpp"

namespace tm163x::mqtt {
namespace {

/// A board that does not list its keys reports the chip's whole matrix. If the config mentions some
/// of those places, the keys are there.
std::set<unsigned> find_unused_keys(const display_config &display, const keypad_config &keypad,
				    const config &settings)
{
	const std::vector<key_info> places = list_keys(*display.chip, *display.board);
	const std::size_t chip_keys = keypad.keys.size() - display.buttons.size();
	std::set<unsigned> unused;

	if (!display.board->keys.empty())
		return {};
	for (unsigned key = 0; key < chip_keys; key++)
		if (keypad.keys[key].name == places.at(key).name && !keypad.input.contains(key))
			unused.insert(key);
	if (settings.actions.contains(display.name))
		for (const key_entry &entry : settings.actions.at(display.name))
			unused.erase(entry.trigger.key);
	return unused.size() == chip_keys ? std::set<unsigned>{} : unused;
}

} // namespace

display_features features_of(const display_config &display, const config &settings)
{
	display_features features;

	const mqtt_keys keys = settings.keys_on_mqtt.value_or(mqtt_keys{});

	if (display.keypad && keys.by_display.contains(display.name)) {
		features.published_keys = keys.by_display.at(display.name);
		features.gestures = display.keypad->gestures;
		if (keys.are_all)
			features.unused_keys = find_unused_keys(display, *display.keypad, settings);
	}
	for (const variable_spec &variable : settings.variables_of(display.name))
		features.variables.push_back(variable);
	if (!settings.pages.contains(display.name))
		return features;
	for (const page_config &page : settings.pages.at(display.name)) {
		if (!page.name.empty() && page.can_be_chosen())
			features.page_names.push_back(page.name);
		if (page.is_alarm())
			features.has_alarm = true;
		features.leds_of_pages.insert(page.leds.begin(), page.leds.end());
	}
	return features;
}

} // namespace tm163x::mqtt
