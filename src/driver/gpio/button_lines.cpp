// SPDX-License-Identifier: MIT

#include "tm163x/driver/gpio/button_lines.hpp"

#include "tm163x/driver/gpio/lookup.hpp"

namespace tm163x {
namespace {

button_input request_button(const gpiochip &controller, const button_config &button,
			    const found_line &location)
{
	const pull resistor = button.is_active_high ? pull::down : pull::up;

	try {
		return { controller.request_input(location.offset, resistor),
			 button.is_active_high };
	} catch (const std::system_error &error) {
		throw std::runtime_error(
			describe_refusal(button.line, location, error.code(), button.role()));
	}
}

} // namespace

held_buttons hold_buttons(const std::string &controller_name,
			  const std::vector<button_config> &buttons)
{
	const gpiochip controller = find_controller(controller_name);
	std::vector<found_line> locations;
	held_buttons result;

	// Check them all before taking any: buttons that cannot work must leave their pins alone.
	for (const button_config &button : buttons) {
		const found_line location = find_line(controller, button.line);
		const line_status status = controller.status(location.offset);

		if (status.used)
			throw std::runtime_error(
				describe_holder(button.line, location, status, button.role()));
		if (!location.warning.empty())
			result.warnings.push_back(location.warning);
		locations.push_back(location);
	}
	for (std::size_t place = 0; place < buttons.size(); place++)
		result.inputs.push_back(
			request_button(controller, buttons[place], locations[place]));
	return result;
}

} // namespace tm163x
