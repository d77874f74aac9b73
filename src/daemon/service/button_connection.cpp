// SPDX-License-Identifier: MIT

#include "daemon/service/button_connection.hpp"

#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {

button_connection::button_connection(wire_context &context, const display_config &config)
	: context_(context), config_(config), retry_(context.loop, [this] { open(); })
{
	if (context_.simulate)
		for (const button_config &button : config_.buttons)
			simulated_.push_back(std::make_shared<sim::button>(button.is_active_high));
	if (!config_.buttons.empty())
		open();
}

button_connection::~button_connection()
{
	release();
}

sim::button &button_connection::simulated(unsigned place) const
{
	return *simulated_.at(place);
}

void button_connection::open()
{
	held_buttons held;

	waits_for_closing_chips_ = !context_.closing.empty();
	if (waits_for_closing_chips_)
		return;
	try {
		held = hold_lines();
	} catch (const std::runtime_error &error) {
		retry_later(error.what());
		return;
	}
	for (const auto &warning : held.warnings)
		log(log_level::warning, config_.name + ": " + warning);
	if (!trouble_.empty())
		log(log_level::info, config_.name + ": the buttons can be read now");
	trouble_.clear();
	task_ = std::make_unique<button_task>(std::move(held.inputs),
					      config_.wire.poll.value_or(poll_rate{}));
	context_.thread.add(*task_);
}

held_buttons button_connection::hold_lines() const
{
	held_buttons held;

	if (!context_.simulate)
		return hold_buttons(config_.lines.controller, config_.buttons);
	for (std::size_t place = 0; place < simulated_.size(); place++)
		held.inputs.push_back({ simulated_[place], config_.buttons[place].is_active_high });
	return held;
}

void button_connection::retry_later(const std::string &trouble)
{
	if (trouble != trouble_)
		log(log_level::warning,
		    config_.name + ": the buttons cannot be read: " + printable(trouble));
	trouble_ = trouble;
	retry_.set(monotonic_now() + line_retry_interval);
}

void button_connection::release()
{
	if (task_)
		context_.closing.add({ .task = std::move(task_) });
}

void button_connection::close()
{
	release();
	retry_.set(never);
	waits_for_closing_chips_ = false;
}

std::vector<key_sample> button_connection::update()
{
	std::vector<key_sample> samples;

	if (waits_for_closing_chips_)
		open();
	while (task_) {
		const auto sample = task_->next_sample();

		if (!sample)
			return samples;
		if (sample->keys) {
			samples.push_back(*sample);
		} else {
			release();
			retry_later("the GPIO controller has gone");
		}
	}
	if (!config_.buttons.empty())
		samples.push_back({ monotonic_now(), std::nullopt, key_source::buttons });
	return samples;
}

} // namespace tm163x
