// SPDX-License-Identifier: MIT

#pragma once

#include "clients/pages/page_deck.hpp"
#include "paged_display.hpp"
#include "support.hpp"

namespace tm163x {

/// The pages of a LED&KEY board on a fake clock, which starts at 06:59 on a Monday.
struct deck_bench {
	explicit deck_bench(const std::string &tables, const saved_pages &saved = {})
		: settings(parse_config(
			  "[display.main]\nchip = 'tm1638'\nclk = 23\ndio = 24\nstb = 25\n" +
				  tables,
			  "f")),
		  deck(settings.displays.at(0), settings.pages.at("main"), saved)
	{
	}

	moment now() const { return { instant(elapsed), wall_at_start + elapsed, unset_since }; }

	/// Goes from deadline to deadline, and gives the text of the top layer at @p time.
	std::string top_at(nanoseconds time)
	{
		advance();
		while (deck.deadline() <= instant(time)) {
			elapsed = deck.deadline().time_since_epoch();
			advance();
		}
		elapsed = time;
		return layers.empty() ? "" : layers.rbegin()->second;
	}

	std::string top() { return top_at(elapsed); }

	void advance()
	{
		const display_config &display = settings.displays.at(0);
		const deck_changes changes = deck.advance(now());

		for (const auto &layer : changes.layers) {
			layers.erase(layer.number);
			if (const auto &shown = layer.change.shown)
				layers[layer.number] = content(*shown, *display.chip, display.panel,
							       system_zones, {})
							       .text({});
		}
		held_leds = changes.leds.value_or(held_leds);
	}

	/// A character for each LED: 1 is lit, 0 is dark, and . is left to scripts.
	std::string leds_at(nanoseconds time)
	{
		std::string row;

		top_at(time);
		for (char number = '1'; number <= '8'; number++) {
			const auto led = held_leds.find(std::string("led") + number);

			row += led == held_leds.end() ? '.' : static_cast<char>('0' + led->second);
		}
		return row;
	}

	std::string choose(const std::string &which)
	{
		deck.choose(which, now());
		return top();
	}

	/// With no @p line, the reading fails.
	std::string read(std::size_t index, const char *line)
	{
		page_status &status = deck.status_of(index);

		status.source().take(line ? run_pipeline(status.config().steps, line) : reading{},
				     now().steady);
		return top();
	}

	bool has_started(std::size_t index) const
	{
		return deck.status_of(index).started().has_value();
	}

	saved_pages saved() const
	{
		saved_pages result;

		deck.save(result);
		return result;
	}

	const config settings;
	page_deck deck;
	wall_instant wall_at_start = monday_at(6, 59, 0);
	instant unset_since = never;
	nanoseconds elapsed{};
	std::map<std::size_t, std::string> layers;
	std::map<std::string, bool> held_leds;
};

} // namespace tm163x
