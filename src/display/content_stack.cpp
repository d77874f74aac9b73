// SPDX-License-Identifier: MIT

#include "tm163x/display/content_stack.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "tm163x/base/unicode.hpp"
#include "tm163x/chip/command_bytes.hpp"
#include "tm163x/display/compose.hpp"

namespace tm163x {
namespace {

constexpr int page_place = -1;

int place_of(const show_options &options)
{
	return options.flag("page") ? page_place : static_cast<int>(options.integer("priority"));
}

std::uint8_t checked_brightness(unsigned level)
{
	if (level > max_brightness)
		throw bad_request(
			fmt::format("brightness must be 0 to {}, not {}", max_brightness, level));
	return static_cast<std::uint8_t>(level);
}

content_info info_of(const content &shown, const moment &now)
{
	return { static_cast<std::uint8_t>(shown.options().integer("priority")),
		 std::string(shown.options().flag("page") ? content_info::page
							  : shown.request().kind->name),
		 shown.text(now),
		 static_cast<std::uint8_t>(shown.area().at),
		 static_cast<std::uint8_t>(shown.area().width),
		 shown.time().paused_at.has_value() };
}

} // namespace

content_stack::content_stack(const chip_info &chip, led_panel panel, presets initial,
			     bool scans_keys, instant now)
	: chip_(chip), panel_(std::move(panel)), presets_(std::move(initial)),
	  scans_keys_(scans_keys), brightness_(presets_.brightness)
{
	if (!presets_.text.empty())
		show({ .text = presets_.text }, "", now);
}

void content_stack::show(show_request request, const std::string &caller, instant now,
			 std::size_t room)
{
	content shown(std::move(request), chip_, panel_, now);

	// What had run out before this call came was not replaced by it.
	expire(now);

	const auto old = layers_.find(place_of(shown.options()));
	const bool replaces = old != layers_.end();
	const std::size_t size = size_of(shown.request());

	if (size - std::min(size, replaces ? old->second.size : 0) > room)
		throw limit_exceeded(fmt::format("the contents of all displays together are "
						 "limited to {} kB; dismiss some first",
						 content_budget / 1024));
	if (replaces)
		shown.carry_on_from(old->second.shown);

	const bool reads_alike =
		replaces && info_of(old->second.shown, { now, {} }) == info_of(shown, { now, {} });
	const std::uint64_t revision = revision_ + !reads_alike;

	put(std::move(shown), caller);
	revision_ = revision;
}

void content_stack::write_ram(unsigned address, const bytes &data, unsigned level,
			      const moment &now, std::size_t room)
{
	const std::uint8_t brightness = checked_brightness(level);

	if (address + data.size() > chip_.ram_size())
		throw bad_request(
			fmt::format("{} bytes from address {} do not fit in {} bytes of RAM",
				    data.size(), address, chip_.ram_size()));
	if (!data.empty()) {
		std::vector<const content *> own;

		expire(now.steady);
		if (layers_.contains(0))
			own.push_back(&layers_.at(0).shown);

		const ram_image before = compose(panel_, own, now).ram;
		bytes ram(before.begin(), before.begin() + chip_.ram_size());

		std::copy(data.begin(), data.end(), ram.begin() + address);
		show({ .kind = &kinds::ram, .frames = { ram } }, "", now.steady, room);
	}
	brightness_ = brightness;
	power_ = true;
}

void content_stack::put(content shown, const std::string &caller)
{
	const int place = place_of(shown.options());
	const std::size_t size = size_of(shown.request());
	std::string holder = shown.options().flag("hold") ? caller : "";

	end(place, "replaced");
	layers_.emplace(place, layer{ std::move(shown), std::move(holder), size });
}

void content_stack::end(int place, std::string_view reason)
{
	if (!layers_.erase(place))
		return;
	if (place != page_place)
		endings_.push_back({ static_cast<std::uint8_t>(place), reason });
	revision_++;
}

void content_stack::clear()
{
	end(0, "replaced");
}

void content_stack::dismiss(std::uint8_t priority)
{
	end(priority, "dismissed");
}

void content_stack::pause(std::uint8_t priority, bool paused, const moment &now)
{
	const auto found = layers_.find(priority);

	if (found == layers_.end())
		throw bad_request(fmt::format("there is no content at priority {}", priority));

	content &shown = found->second.shown;

	// One that has just run out must still end.
	if (shown.done_at() > now.steady && shown.time().paused_at.has_value() != paused) {
		shown.set_paused(paused, now);
		revision_++;
	}
}

void content_stack::dismiss_all()
{
	while (layers_.lower_bound(0) != layers_.end())
		end(layers_.lower_bound(0)->first, "dismissed");
}

bool content_stack::is_held_by(const std::string &caller) const
{
	return std::any_of(layers_.begin(), layers_.end(),
			   [&](const auto &each) { return each.second.holder == caller; });
}

void content_stack::drop(const std::string &caller)
{
	for (auto next = layers_.begin(); next != layers_.end();)
		if (const auto &[priority, held] = *next++; held.holder == caller)
			end(priority, "disconnected");
}

void content_stack::set_brightness(unsigned level)
{
	brightness_ = checked_brightness(level);
}

void content_stack::set_indicators(const std::map<std::string, bool> &wanted)
{
	std::set<std::string> lit = lit_;

	for (const auto &[name, on] : wanted) {
		const std::string own_name = lowercase(name);
		std::vector<std::string> known;

		if (!panel_.indicators.contains(own_name)) {
			for (const auto &each : panel_.indicators)
				known.push_back(each.first);
			throw bad_request(fmt::format("unknown indicator {}; {}", in_quotes(name),
						      suggest(name, known)));
		}
		if (on)
			lit.insert(own_name);
		else
			lit.erase(own_name);
	}
	lit_ = std::move(lit);
}

/// Returns when the next content runs out.
instant content_stack::expire(instant now)
{
	instant first = never;

	for (auto next = layers_.begin(); next != layers_.end();) {
		const auto &[priority, held] = *next++;
		const instant done = held.shown.done_at();
		const instant over = std::min(done, held.shown.times_out_at());

		if (over <= now)
			end(priority, over == done ? "done" : "timeout");
		else
			first = std::min(first, over);
	}
	return first;
}

/// Applies an entry once, when its period begins. Returns when to look again.
instant content_stack::follow_schedule(const moment &now)
{
	if (presets_.schedule.empty())
		return never;

	const auto minute = std::chrono::floor<std::chrono::minutes>(now.wall);
	const auto [setting, name] = period_at(
		presets_.schedule, std::chrono::floor<std::chrono::minutes>(local_time(now.wall)));

	if (std::exchange(period_, name) != name) {
		power_ = setting.power;
		brightness_ = setting.brightness.value_or(brightness_);
	}
	// Not the next entry's time, which daylight saving may move.
	return now.steady + (minute + 1min - now.wall);
}

view content_stack::advance(const moment &now)
{
	const instant next_end = std::min(expire(now.steady), follow_schedule(now));
	std::vector<const content *> contents;
	view result;

	for (auto each = layers_.rbegin(); each != layers_.rend(); ++each)
		contents.push_back(&each->second.shown);

	const content *top = contents.empty() ? nullptr : contents.front();
	composition shown = compose(panel_, contents, now);

	result.digits = read_back(panel_, shown.ram);
	for (const auto &[name, place] : panel_.indicators)
		if ((result.indicators[name] = lit_.contains(name)))
			light(chip_, place, shown.ram);

	result.text = std::move(shown.text);
	result.brightness = static_cast<std::uint8_t>(
		top ? top->options().integer_if_given("brightness").value_or(brightness_)
		    : brightness_);
	result.power = power_;
	result.revision = revision_;
	result.period = period_;
	// No datasheet says that keys are scanned while the display is off.
	result.chip = { power_ ? shown.ram : ram_image{},
			command::control(power_ || scans_keys_, result.brightness) };
	if (const display_mode *mode = chip_.mode_for(
		    top ? top->options().integer_if_given("grids").value_or(panel_.grids)
			: panel_.grids))
		result.chip.mode = mode->command;
	result.changes_at = std::min(next_end, shown.changes_at);
	return result;
}

std::vector<ending> content_stack::take_endings()
{
	return std::exchange(endings_, {});
}

std::vector<content_info> content_stack::list(const moment &now) const
{
	std::vector<content_info> all;

	for (auto each = layers_.rbegin(); each != layers_.rend(); ++each)
		all.push_back(info_of(each->second.shown, now));
	return all;
}

std::size_t content_stack::size() const
{
	std::size_t total = 0;

	for (const auto &[priority, held] : layers_)
		total += held.size;
	return total;
}

snapshot content_stack::save() const
{
	snapshot saved{ presets_, brightness_, power_, { lit_.begin(), lit_.end() } };

	for (const auto &[priority, held] : layers_)
		saved.contents.push_back({ held.shown.request(), held.shown.started(), held.holder,
					   held.shown.time() });
	saved.period = period_;
	return saved;
}

void content_stack::restore(const snapshot &saved, instant now)
{
	const bool keeps_text = saved.configured.text == presets_.text;
	const bool keeps_brightness = saved.configured.brightness == presets_.brightness;

	// A schedule that has been deleted must not leave the display dark.
	if (saved.period.empty() || !presets_.schedule.empty()) {
		if (keeps_brightness)
			set_brightness(saved.brightness);
		period_ = saved.period;
		power_ = saved.power;
	}
	lit_.insert(saved.lit_indicators.begin(), saved.lit_indicators.end());
	std::erase_if(lit_, [this](const auto &name) { return !panel_.indicators.contains(name); });
	if (keeps_text)
		layers_.clear();

	for (const auto &[request, started, holder, time] : saved.contents) {
		int place = 0;

		try {
			check_options(request);
			place = place_of(show_options(request));
			if (place == 0 && !keeps_text)
				endings_.push_back({ 0, "replaced" });
			else
				put({ request, chip_, panel_, std::min(started, now),
				      time.is_possible(started, now) ? time : content_time{} },
				    holder);
		} catch (const bad_request &) {
			if (place != page_place)
				endings_.push_back(
					{ static_cast<std::uint8_t>(place), "dismissed" });
		}
	}
}

} // namespace tm163x
