// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/button_task.hpp"

namespace tm163x {
namespace {

/// About a chip's scan cycle, so that a button is debounced as a chip's key is.
constexpr milliseconds button_settling_step = 5ms;

} // namespace

button_task::button_task(std::vector<button_input> buttons, poll_rate rate)
	: buttons_(std::move(buttons)), poller_(rate, button_settling_step)
{
}

bool button_task::serve(instant now) noexcept
{
	return poller_.take({ now, read_buttons(), key_source::buttons });
}

std::optional<key_set> button_task::read_buttons() noexcept
{
	key_set down = 0;

	for (unsigned place = 0; place < buttons_.size(); place++) {
		const std::optional<bool> is_high = buttons_[place].line->get();

		if (!is_high)
			return std::nullopt;
		if (*is_high == buttons_[place].is_active_high)
			down |= 1U << place;
	}
	return down;
}

} // namespace tm163x
