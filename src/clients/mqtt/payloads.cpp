// SPDX-License-Identifier: MIT

#include "clients/mqtt/payloads.hpp"

#include "tm163x/base/json.hpp"
#include "tm163x/parse/bad_value.hpp"
#include "tm163x/parse/json.hpp"
#include <algorithm>

namespace tm163x::mqtt {
namespace {

/// That of the highest content which is no clock, timer or page.
std::string standing_text(const display_state &display)
{
	for (const content_info &content : display.contents) {
		const content_kind *kind = find_kind(content.kind);

		if (kind && !kind->text_changes)
			return content.text;
	}
	return "";
}

} // namespace

std::string state_payload(const display_state &display)
{
	return json(json_fields{ { "online", display.online },
				 { "status", display.status },
				 { "power", display.power },
				 { "brightness", display.brightness },
				 { "indicators", display.indicators },
				 { "text", standing_text(display) },
				 { "page", display.page_name() } })
		.text();
}

std::string light_payload(const display_state &display)
{
	return json(json_fields{ { "state", display.power ? "ON" : "OFF" },
				 { "brightness", display.brightness + 1 } })
		.text();
}

std::string text_payload(const std::string &text)
{
	return json(json_fields{ { "text", text } }).text();
}

bool is_state_payload(const std::string &payload)
{
	try {
		const std::vector<std::string> names = names_of(read_json_members(payload));

		return std::ranges::all_of(
			split("online status power brightness indicators text"),
			[&](const std::string &name) { return contains(names, name); });
	} catch (const bad_value &) {
		return false;
	}
}

std::string key_payload(const key_signal &signal)
{
	return json(json_fields{ { "event_type", signal.event }, { "name", signal.name } }).text();
}

} // namespace tm163x::mqtt
