// SPDX-License-Identifier: MIT

#include "tm163x/model/display/display_model.hpp"

#include <algorithm>

#include "model/display/compose.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

[[noreturn]] void refuse_indicator(const std::string &name, const led_panel &panel)
{
	std::vector<std::string> known;

	known.reserve(panel.indicators.size());
	for (const auto &indicator : panel.indicators)
		known.push_back(indicator.first);
	throw bad_request(
		fmt::format("unknown indicator {}; {}", in_quotes(name), suggest(name, known)));
}

/// The indicators that are lit once @p changes have been made to @p lit.
std::set<std::string> lit_after(std::set<std::string> lit,
				const std::map<std::string, bool> &changes)
{
	for (const auto &[name, on] : changes) {
		if (on)
			lit.insert(lowercase(name));
		else
			lit.erase(lowercase(name));
	}
	return lit;
}

/// An option of the highest content that stands in for the display's @p usual value.
unsigned top_option_or(std::span<const content *const> highest_first, std::string_view option,
		       unsigned usual)
{
	if (highest_first.empty())
		return usual;
	return highest_first.front()->options().integer_if_given(option).value_or(usual);
}

} // namespace

display_model::display_model(const chip_info &chip, led_panel panel, const time_zones &zones,
			     presets initial, bool scans_keys, instant now)
	: chip_(chip), panel_(std::move(panel)), presets_(std::move(initial)),
	  scans_keys_(scans_keys), contents_(chip_, panel_, zones), light_(presets_, zones)
{
	if (!presets_.text.empty())
		contents_.show({ .text = presets_.text }, "", now);
}

bytes display_model::ram_of_priority_0(const moment &now) const
{
	std::vector<const content *> contents;

	if (const content *shown = contents_.at_priority(0))
		contents.push_back(shown);

	const ram_image ram = compose(panel_, contents, now).ram;

	return { ram.begin(), ram.begin() + chip_.ram_size() };
}

void display_model::write_ram(unsigned address, const bytes &data, unsigned level,
			      const moment &now, std::size_t room)
{
	check_brightness(level);
	if (address + data.size() > chip_.ram_size())
		throw bad_request(
			fmt::format("{} bytes from address {} do not fit in {} bytes of RAM",
				    data.size(), address, chip_.ram_size()));
	if (!data.empty()) {
		contents_.expire(now.steady);

		bytes ram = ram_of_priority_0(now);

		std::copy(data.begin(), data.end(), ram.begin() + address);
		contents_.show({ .kind = &kinds::ram, .frames = { ram } }, "", now.steady, room);
	}
	light_.set_brightness(level);
	light_.set_power(true);
}

void display_model::check_indicators(const std::map<std::string, bool> &states) const
{
	for (const auto &[name, on] : states)
		if (!panel_.indicators.contains(lowercase(name)))
			refuse_indicator(name, panel_);
}

void display_model::set_indicators(const std::map<std::string, bool> &wanted)
{
	check_indicators(wanted);
	lit_indicators_ = lit_after(lit_indicators_, wanted);
}

void display_model::hold_indicators(const std::string &caller,
				    const std::map<std::string, bool> &states)
{
	const auto is_callers = [&](const indicator_hold &hold) { return hold.holder == caller; };
	const auto old = std::find_if(indicator_holds_.begin(), indicator_holds_.end(), is_callers);

	check_indicators(states);
	if (states.empty())
		std::erase_if(indicator_holds_, is_callers);
	else if (old == indicator_holds_.end())
		indicator_holds_.push_back({ caller, states });
	else
		old->states = states;
}

std::map<std::string, bool> display_model::held_indicators() const
{
	std::map<std::string, bool> held;

	// A hold that has come through a reload may name an indicator that is gone.
	for (const indicator_hold &hold : indicator_holds_)
		for (const auto &[name, on] : hold.states)
			if (panel_.indicators.contains(lowercase(name)))
				held[lowercase(name)] = on;
	return held;
}

bool display_model::is_held_by(const std::string &caller) const
{
	for (const indicator_hold &hold : indicator_holds_)
		if (hold.holder == caller)
			return true;
	return key_reservers_.contains(caller) || contents_.is_held_by(caller);
}

void display_model::drop(const std::string &caller)
{
	contents_.drop(caller);
	hold_indicators(caller, {});
	key_reservers_.erase(caller);
}

view display_model::advance(const moment &now)
{
	const instant next_end = contents_.expire(now.steady);
	const instant next_look_at_schedule = light_.advance(now);
	const std::vector<const content *> contents = contents_.highest_first();
	composition shown = compose(panel_, contents, now);
	unsigned usual_brightness = light_.brightness();
	view result;

	if (shown.waker)
		usual_brightness = shown.waker->options()
					   .integer_if_given("brightness")
					   .value_or(usual_brightness);
	result.digits = read_back(panel_, shown.ram);
	result.text = std::move(shown.text);
	result.brightness =
		static_cast<std::uint8_t>(top_option_or(contents, "brightness", usual_brightness));
	result.power = light_.power();
	result.lit = result.power || shown.waker != nullptr;
	for (const auto &[name, place] : panel_.indicators)
		result.indicators[name] = lit_indicators_.contains(name);
	result.held_indicators = held_indicators();

	const std::set<std::string> really_lit = lit_after(lit_indicators_, result.held_indicators);

	result.chip = make_frame(chip_, panel_,
				 { .ram = shown.ram,
				   .lit_indicators = really_lit,
				   .is_lit = result.lit,
				   .brightness = result.brightness,
				   .grids = top_option_or(contents, "grids", panel_.grids),
				   .scans_keys = scans_keys_ });
	result.revision = contents_.revision();
	result.period = light_.period();
	result.changes_at = std::min({ next_end, next_look_at_schedule, shown.changes_at });
	return result;
}

snapshot display_model::save() const
{
	return { .configured = presets_,
		 .brightness = light_.brightness(),
		 .power = light_.power(),
		 .lit_indicators = { lit_indicators_.begin(), lit_indicators_.end() },
		 .contents = contents_.save(),
		 .period = light_.period(),
		 .indicator_holds = indicator_holds_,
		 .key_reservers = { key_reservers_.begin(), key_reservers_.end() } };
}

void display_model::restore(const snapshot &saved, instant now)
{
	const bool text_was_edited = saved.configured.text != presets_.text;

	light_.restore(saved);
	for (const auto &name : saved.lit_indicators)
		if (panel_.indicators.contains(name))
			lit_indicators_.insert(name);
	indicator_holds_ = saved.indicator_holds;
	key_reservers_ = { saved.key_reservers.begin(), saved.key_reservers.end() };
	contents_.restore(saved.contents, text_was_edited, now);
}

} // namespace tm163x
