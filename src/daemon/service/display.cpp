// SPDX-License-Identifier: MIT

#include "daemon/service/display.hpp"

#include <algorithm>
#include <utility>

#include "daemon/service/wire_context.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {

display::display(wire_context &context, const wall_clock &clock, display_config settings,
		 callback on_edit, std::function<std::size_t()> room)
	: clock_(clock), settings_(std::move(settings)), on_edit_(std::move(on_edit)),
	  room_(std::move(room)),
	  model_(*settings_.chip, settings_.panel, system_zones, settings_.initial,
		 settings_.wire.poll.has_value(), monotonic_now()),
	  connection_(context, settings_, [this] { update(); }), buttons_(context, settings_),
	  next_change_(context.loop, [this] { render(clock_.now()); }),
	  announced_status_(connection_.status()), announced_offsets_(connection_.offsets())
{
}

void display::start(const snapshot *saved)
{
	was_restored_ = saved != nullptr;
	if (saved)
		model_.restore(*saved, monotonic_now());
	view_ = model_.advance(clock_.now());
	connection_.want(view_.chip);
	// What the restore has ended is announced from the loop, when the hooks are there.
	next_change_.run_soon();
}

void display::stop(bool blank, bool wait_for_chip)
{
	if (blank)
		connection_.want(chip_state{});
	next_change_.set(never);
	if (wait_for_chip)
		connection_.close_and_wait();
	else
		connection_.close();
	buttons_.close();
	flush_outbox();
	connection_.give_up();
	update();
}

void display::release_held_indicators()
{
	if (view_.held_indicators.empty())
		return;
	model_.release_all_indicators();
	connection_.want(model_.advance(clock_.now()).chip);
}

void display::announce_end_of_held_contents() const
{
	for (const content *each : contents().highest_first()) {
		const show_options options = each->options();

		if (options.flag("hold") && !options.flag("page"))
			on_finish({ static_cast<std::uint8_t>(options.integer("priority")),
				    "disconnected" });
	}
}

std::deque<display::outgoing_message> display::take_outbox()
{
	update();
	waiting_calls_ = 0;
	return std::exchange(outbox_, {});
}

void display::inherit_outbox(std::deque<outgoing_message> messages)
{
	for (outgoing_message &inherited : messages) {
		inherited.generation = connection_.wanted();
		if (inherited.answer)
			waiting_calls_++;
		outbox_.push_back(std::move(inherited));
	}
}

void display::call(const change &apply, reply answer)
{
	call_without_saving(apply, std::move(answer));
	on_edit_();
}

void display::call_without_saving(const change &apply, reply answer)
{
	const moment now = clock_.now();

	if (waiting_calls_ >= max_waiting_calls)
		throw limit_exceeded(
			fmt::format("{} calls are already waiting for the chip; wait for "
				    "their replies",
				    waiting_calls_));
	apply(model_, now);
	render(now);
	outbox_.push_back({ connection_.wanted(), std::move(answer) });
	waiting_calls_++;
	flush_outbox();
}

void display::show(show_request request, const std::string &caller, reply answer)
{
	call(
		[&](display_model &model, const moment &now) {
			model.contents().show(std::move(request), caller, now.steady, room_());
		},
		std::move(answer));
}

void display::hold_indicators(const std::string &caller, const std::map<std::string, bool> &states,
			      reply answer)
{
	call_without_saving([&](display_model &model,
				const moment &) { model.hold_indicators(caller, states); },
			    std::move(answer));
}

void display::edit(const std::function<void(display_model &)> &apply)
{
	apply(model_);
	render(clock_.now());
}

void display::update()
{
	pass_on_keys();
	if (announced_status_ != connection_.status()) {
		announced_status_ = connection_.status();
		on_change({ "Online", "Status" });
	}
	if (announced_offsets_ != connection_.offsets()) {
		announced_offsets_ = connection_.offsets();
		on_change({ "Lines" });
	}
	flush_outbox();
}

void display::pass_on_keys()
{
	std::vector<key_sample> samples = connection_.update();

	for (const key_sample &sample : buttons_.update())
		samples.push_back(sample);
	// A later sample of one source must not end a gesture of the other too soon.
	std::stable_sort(samples.begin(), samples.end(),
			 [](const key_sample &a, const key_sample &b) { return a.time < b.time; });
	for (const key_sample &sample : samples)
		if (on_keys)
			on_keys(sample);
}

void display::render(const moment &now)
{
	const view before = std::exchange(view_, model_.advance(now));

	connection_.want(view_.chip);
	next_change_.set(view_.changes_at);
	announce(before);
	if (debug_log_is_on() && view_.revision != before.revision)
		log_top_content(now);
	if (view_.period != before.period)
		on_edit_();
	for (const auto &end : model_.contents().take_endings()) {
		outbox_.push_back({ 0, nullptr, end });
		on_edit_();
	}
	flush_outbox();
}

void display::log_top_content(const moment &now)
{
	const std::vector<content_info> all = contents().list(now);
	std::optional<content_info> top;

	if (!all.empty())
		top = all.front();
	if (top == logged_top_)
		return;
	logged_top_ = top;

	std::string what = "nothing";

	if (top)
		what = fmt::format("{} {} at priority {}", top->kind, in_quotes(top->text),
				   top->priority);
	log(log_level::debug, fmt::format("{}: on top is now {}", settings_.name, what));
}

void display::announce(const view &before)
{
	std::vector<std::string> changed;
	const auto note = [&](const char *property, auto view::*member) {
		if (view_.*member != before.*member)
			changed.emplace_back(property);
	};

	note("Text", &view::text);
	note("Segments", &view::digits);
	note("Brightness", &view::brightness);
	note("Power", &view::power);
	note("Indicators", &view::indicators);
	if (view_.revision != before.revision || view_.text != before.text)
		changed.emplace_back("Contents");
	if (!changed.empty())
		on_change(changed);
	if (view_.held_indicators != before.held_indicators)
		on_held_indicators_change();
}

void display::flush_outbox()
{
	for (; !outbox_.empty(); outbox_.pop_front()) {
		const auto &[generation, answer, end] = outbox_.front();

		if (!answer) {
			on_finish(end);
			continue;
		}
		if (generation > connection_.taken() && !connection_.offline())
			break;
		answer(connection_.offline() ? connection_.status() : "");
		waiting_calls_--;
	}
}

} // namespace tm163x
