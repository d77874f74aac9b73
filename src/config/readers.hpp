// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The readers of the parts of a config. Each throws a config_error that names the line.

#include "tm163x/base/time.hpp"
#include "tm163x/base/toml/setting.hpp"
#include "tm163x/config/config.hpp"
#include "tm163x/config/mqtt_config.hpp"
#include "tm163x/config/page_config.hpp"
#include "tm163x/parse/bad_value.hpp"

namespace tm163x {

/// Runs @p read, and tells of a bad_value from it as a fault of @p value.
template <typename Read>
void with_error_context(const setting &value, Read read)
{
	try {
		read();
	} catch (const bad_value &error) {
		value.fail(error.what());
	}
}

/// A number, true or false as text, and a string as it is.
std::string as_written(const setting &value);

/// The entries of a list, or else @p value alone.
inline std::vector<setting> one_or_list(const setting &value)
{
	return value.node().is_array() ? value.list() : std::vector{ value };
}

/// This comes first, since the other parts of a display depend on it.
const chip_info &read_chip(const setting &value);

/// @p earlier are the displays whose lines this one must share properly or leave alone.
void read_lines(const section &table, std::span<const display_config> earlier,
		display_config &display);

line_ref read_line(const setting &value);
/// Throws if @p display or one of @p earlier has a use for @p line already.
void check_button_line(const setting &value, const line_ref &line,
		       std::span<const display_config> earlier, const display_config &display);

/// Reads `board`, and every key that changes the board's wiring or font.
void read_panel(const section &table, display_config &display);

/// Reads the keys that say where the LEDs are. @p display must already have its board.
wiring_spec read_wiring(const section &table, const display_config &display);

/// Reads the display's `keypad` and `buttons`. It must already have its lines and its board.
void read_keys(const section &table, std::span<const display_config> earlier,
	       input_key_check is_input_key, display_config &display);
void read_buttons(const setting &buttons, std::span<const display_config> earlier,
		  display_config &display);
std::vector<std::string> keypad_keys();
inline constexpr std::size_t max_key_name_bytes = 64;
bool is_key_name(const std::string &name);

weekly_schedule read_schedule(const setting &schedule);

std::vector<variable_spec> read_variables(const setting &variables);

/// The variable that @p value names. It must have one of @p types, which are for @p use.
const variable_spec &read_variable_name(const setting &value, const std::string &name,
					std::span<const variable_spec> variables,
					const std::vector<variable_type> &types,
					const std::string &use);

/// @p display must be whole, and @p settings must have its variables and any broker.
std::vector<page_config> read_pages(const setting &pages, const display_config &display,
				    const config &settings);

/// Reads `when`, `starts`, `lasts_ms` and `if`.
void read_page_times(const section &table, std::span<const variable_spec> variables,
		     page_config &page);

/// Reads the `actions` of the display at @p entry, and the hooks of its pages. @p result must have
/// every display and page already.
void read_actions(const setting &entry, config &result);

/// One step or a list of them, for @p home unless a step names another display.
action_steps read_action(const setting &value, const display_config &home, const config &settings);

std::vector<std::string> display_keys();
std::vector<std::string> page_keys();

/// Throws for a display's key at the top of the file, or in a table such as [daemon].
/// @param top_keys the tables that the file may have
void refuse_stray_display_keys(const setting &root, const std::vector<std::string> &top_keys);

/// Throws for `text` in a page. Unlike other keys of the display, it cannot just be moved up.
void refuse_stray_keys_in_pages(const setting &pages);

/// A number of milliseconds, or a time as tm163xctl takes one, such as "10m" or "1:30".
/// @p most must be at most UINT32_MAX ms.
milliseconds read_duration(const setting &value, milliseconds least, milliseconds most);

/// The same for @p key in @p table. It is @p fallback if the table has no such key.
milliseconds read_duration(const section &table, std::string_view key, milliseconds least,
			   milliseconds most, milliseconds fallback);

mqtt_config read_mqtt(const setting &mqtt);

/// Reads its `keys`. @p result must have every display already.
void read_mqtt_keys(const setting &mqtt, config &result);

/// A topic that may have wildcards.
std::string read_topic_filter(const setting &value);

/// The least and the most for a page's times.
inline constexpr milliseconds shortest_page_time = 100ms;
inline constexpr milliseconds longest_page_time = 24h;

std::vector<std::string> page_source_keys();

/// The steps before the number, and those from it on. The type of the value must be set.
void read_text_steps(const section &table, reading_steps &steps);
void read_number_steps(const section &table, page_config &page);

/// Reads `indicator` or `indicators`. If there is one, this refuses the keys that are for digits.
/// @p earlier are the pages whose LEDs this one must leave alone.
void read_page_leds(const section &table, bool is_indicator, const display_config &display,
		    std::span<const page_config> earlier, page_config &page);

/// The name of an LED of @p display, in lower case. Throws bad_value.
std::string check_led_name(const std::string &name, const display_config &display);

/// @p entry is the page's whole table. @p page must have its kind.
void read_page_source(const setting &entry, const section &table,
		      std::span<const variable_spec> variables, page_config &page);

/// @p wiring must already have its digits and dots.
void read_colons(const setting &colons, const chip_info &chip, wiring_spec &wiring);

/// @p table is the display's. @p wiring must already have its digits, dots and colons.
void read_indicators(const section &table, const display_config &display, wiring_spec &wiring);

} // namespace tm163x
