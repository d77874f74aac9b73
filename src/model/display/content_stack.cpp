// SPDX-License-Identifier: MIT

#include "tm163x/model/display/content_stack.hpp"

#include <algorithm>
#include <utility>

#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

int priority_in_stack(const show_options &options)
{
	return options.flag("page") ? page_priority : static_cast<int>(options.integer("priority"));
}

content_info info_of(const content &shown, const moment &now)
{
	const bool is_page = shown.options().flag("page");

	return { .priority = static_cast<std::uint8_t>(shown.options().integer("priority")),
		 .kind = std::string(is_page ? content_info::page : shown.request().kind->name),
		 .text = shown.text(now),
		 .at = static_cast<std::uint8_t>(shown.area().at),
		 .width = static_cast<std::uint8_t>(shown.area().width),
		 .paused = shown.is_paused(),
		 .label = shown.request().label };
}

void check_budget(std::size_t needed, std::size_t freed, std::size_t room)
{
	if (needed > freed && needed - freed > room)
		throw limit_exceeded(fmt::format("the contents of all displays together are "
						 "limited to {} kB; dismiss some first",
						 content_budget / 1024));
}

} // namespace

void content_stack::show(show_request request, const std::string &caller, instant now,
			 std::size_t room)
{
	const instant began = std::min(request.began.value_or(now), now);
	content shown(std::move(request), chip_, panel_, zones_, began);

	// What had run out before this call came was not replaced by it.
	expire(now);

	const auto entry = find_predecessor(shown.options(), caller);
	const layer *old = entry == layers_.end() ? nullptr : &entry->second;
	const std::uint64_t revision_before = revision_;
	bool reads_alike = false;

	if (old && shown.options().flag("add"))
		add_countdown(old->shown, shown, now);
	check_budget(size_of(shown.request()), old ? old->size : 0, room);
	if (old) {
		shown.take_phase_from(old->shown);
		reads_alike = info_of(old->shown, { now, {} }) == info_of(shown, { now, {} });
	}
	put(std::move(shown), caller);
	if (reads_alike)
		revision_ = revision_before;
}

/// The sum ticks in step with the old countdown, and is paused if that was.
void content_stack::add_countdown(const content &old, content &added, instant now) const
{
	const std::optional<nanoseconds> left = old.countdown_left(now);

	if (!left)
		return;

	const auto whole_seconds = std::chrono::ceil<std::chrono::seconds>(*left);
	show_request sum = added.request();

	sum.value += static_cast<double>(whole_seconds.count());
	added = content(std::move(sum), chip_, panel_, zones_, now - (whole_seconds - *left));
	added.set_paused(old.is_paused(), { now, {} });
}

/// With an empty @p holder, this finds the page that nobody holds.
content_stack::layer_map::iterator content_stack::find_page(unsigned page_layer,
							    const std::string &holder)
{
	return std::find_if(layers_.begin(), layers_.end(), [&](const auto &entry) {
		return entry.first.is_page() && entry.first.page_layer == page_layer &&
		       entry.second.holder == holder;
	});
}

/// The content whose place a new one with these options takes.
content_stack::layer_map::iterator content_stack::find_predecessor(const show_options &options,
								   const std::string &caller)
{
	if (!options.flag("page"))
		return layers_.find({ priority_in_stack(options) });

	const unsigned page_layer = options.integer("page_layer");
	const auto callers_page = find_page(page_layer, caller);

	return callers_page != layers_.end() ? callers_page : find_page(page_layer, "");
}

content_stack::place content_stack::place_for(const show_options &options,
					      const std::string &caller)
{
	const auto predecessor = find_predecessor(options, caller);

	if (predecessor != layers_.end())
		return predecessor->first;
	if (!options.flag("page"))
		return { priority_in_stack(options) };
	last_arrival_++;
	return { priority_in_stack(options), options.integer("page_layer"), last_arrival_ };
}

void content_stack::put(content shown, const std::string &caller)
{
	const place where = place_for(shown.options(), caller);
	const std::size_t size = size_of(shown.request());
	std::string holder = shown.options().flag("hold") ? caller : "";

	end_if_any(layers_.find(where), "replaced");
	if (where.is_page())
		end_if_any(find_page(where.page_layer, ""), "replaced");
	layers_.emplace(where, layer{ std::move(shown), std::move(holder), size });
	revision_++;
}

void content_stack::end_if_any(layer_map::iterator entry, std::string_view reason)
{
	if (entry != layers_.end())
		end(entry, reason);
}

/// Returns the entry above it.
content_stack::layer_map::iterator content_stack::end(layer_map::iterator entry,
						      std::string_view reason)
{
	if (!entry->first.is_page())
		endings_.push_back({ static_cast<std::uint8_t>(entry->first.priority), reason });
	revision_++;
	return layers_.erase(entry);
}

void content_stack::clear()
{
	end_if_any(layers_.find({ 0 }), "replaced");
}

void content_stack::dismiss(std::uint8_t priority)
{
	end_if_any(layers_.find({ priority }), "dismissed");
}

void content_stack::dismiss_all()
{
	for (auto entry = layers_.begin(); entry != layers_.end();) {
		if (entry->first.is_page() && !entry->second.holder.empty())
			++entry;
		else
			entry = end(entry, "dismissed");
	}
}

void content_stack::dismiss_page(std::uint8_t page_layer, const std::string &caller)
{
	end_if_any(find_page(page_layer, caller), "dismissed");
}

void content_stack::pause(std::uint8_t priority, bool paused, const moment &now)
{
	const auto entry = layers_.find({ priority });

	if (entry == layers_.end())
		throw bad_request(fmt::format("there is no content at priority {}", priority));

	content &shown = entry->second.shown;

	// One that has just run out must still end.
	if (shown.done_at() > now.steady && shown.is_paused() != paused) {
		shown.set_paused(paused, now);
		revision_++;
	}
}

void content_stack::toggle_pause(std::uint8_t priority, const moment &now)
{
	if (const content *shown = at_priority(priority))
		pause(priority, !shown->is_paused(), now);
}

bool content_stack::is_held_by(const std::string &caller) const
{
	return std::any_of(layers_.begin(), layers_.end(),
			   [&](const auto &entry) { return entry.second.holder == caller; });
}

void content_stack::drop(const std::string &caller)
{
	for (auto entry = layers_.begin(); entry != layers_.end();) {
		if (entry->second.holder == caller)
			entry = end(entry, "disconnected");
		else
			++entry;
	}
}

instant content_stack::expire(instant now)
{
	instant next_end = never;

	for (auto entry = layers_.begin(); entry != layers_.end();) {
		const content &shown = entry->second.shown;
		const instant ends_at = std::min(shown.done_at(), shown.times_out_at());

		if (ends_at <= now) {
			entry = end(entry, ends_at == shown.done_at() ? "done" : "timeout");
		} else {
			next_end = std::min(next_end, ends_at);
			++entry;
		}
	}
	return next_end;
}

std::vector<ending> content_stack::take_endings()
{
	return std::exchange(endings_, {});
}

const content *content_stack::at_priority(std::uint8_t priority) const
{
	const auto entry = layers_.find({ priority });

	return entry == layers_.end() ? nullptr : &entry->second.shown;
}

std::vector<const content *> content_stack::highest_first() const
{
	std::vector<const content *> contents;

	contents.reserve(layers_.size());
	for (auto entry = layers_.rbegin(); entry != layers_.rend(); ++entry)
		contents.push_back(&entry->second.shown);

	const auto is_alarm = [](const content *each) { return each->request().label.is_alarm; };
	const auto lies_over_alarms = [](const content *each) {
		return each->options().flag("page") || each->has_end();
	};
	const auto lowest_alarm = std::find_if(contents.rbegin(), contents.rend(), is_alarm);

	if (lowest_alarm != contents.rend())
		std::stable_partition(contents.begin(), lowest_alarm.base(), lies_over_alarms);
	return contents;
}

std::vector<std::string> content_stack::pages_in_view() const
{
	std::vector<std::string> identities;
	unsigned covered = 0;

	for (const content *each : highest_first()) {
		const page_label &label = each->request().label;
		const unsigned digits = digit_mask(each->area().at, each->area().width);

		if (label.number != 0 && (label.is_alarm || (digits & ~covered) != 0))
			identities.push_back(label.identity);
		covered |= digits;
	}
	return identities;
}

std::vector<content_info> content_stack::list(const moment &now) const
{
	std::vector<content_info> infos;

	infos.reserve(layers_.size());
	for (const content *shown : highest_first())
		infos.push_back(info_of(*shown, now));
	return infos;
}

std::size_t content_stack::size() const
{
	std::size_t total = 0;

	for (const auto &entry : layers_)
		total += entry.second.size;
	return total;
}

std::vector<saved_content> content_stack::save() const
{
	std::vector<saved_content> saved;

	for (const auto &entry : layers_) {
		const content &shown = entry.second.shown;

		saved.push_back(
			{ shown.request(), shown.started(), entry.second.holder, shown.time() });
	}
	return saved;
}

void content_stack::restore(const std::vector<saved_content> &saved, bool keep_priority_0,
			    instant now)
{
	if (!keep_priority_0)
		layers_.clear();
	for (const auto &one : saved)
		restore_one(one, keep_priority_0, now);
}

void content_stack::restore_one(const saved_content &saved, bool keep_priority_0, instant now)
{
	const bool time_is_sound = saved.time.is_possible(saved.started, now);
	int priority = 0;

	try {
		check_options(saved.request, zones_);
		priority = priority_in_stack(show_options(saved.request));
		if (priority == 0 && keep_priority_0) {
			endings_.push_back({ 0, "replaced" });
			return;
		}
		put({ saved.request, chip_, panel_, zones_, std::min(saved.started, now),
		      time_is_sound ? saved.time : content_time{} },
		    saved.holder);
	} catch (const bad_request &) {
		if (priority >= 0)
			endings_.push_back({ static_cast<std::uint8_t>(priority), "dismissed" });
	}
}

} // namespace tm163x
