// SPDX-License-Identifier: MIT

#include "clients/mqtt/set_texts.hpp"

#include <algorithm>

#include "tm163x/base/unicode.hpp"

namespace tm163x::mqtt {

void set_texts::note_command(const std::string &display, const std::string &text)
{
	constexpr std::size_t most_texts = 8;
	std::vector<std::string> &texts = texts_[display];

	if (texts.size() == most_texts) {
		texts.erase(texts.begin());
		showing_first_.erase(display);
	}
	texts.push_back(visible_text(text));
}

void set_texts::note_retained(const std::string &display, const std::string &text)
{
	if (!has_retained_messages_)
		note_command(display, text);
}

std::optional<std::string> set_texts::text_of(const display_state &display)
{
	const auto is_standing_text = [](const content_info &content) {
		return content.priority == 0 && content.kind == kinds::text.name;
	};
	const auto standing =
		std::find_if(display.contents.begin(), display.contents.end(), is_standing_text);
	std::vector<std::string> &texts = texts_[display.name];

	// Once a text has gone, the same words are someone else's.
	if (showing_first_.erase(display.name) > 0 &&
	    (standing == display.contents.end() || standing->text != texts.front()))
		texts.erase(texts.begin());
	if (standing == display.contents.end())
		return "";

	const auto shown = std::find(texts.begin(), texts.end(), standing->text);

	if (shown == texts.end())
		return has_retained_messages_ ? std::optional<std::string>("") : std::nullopt;
	texts.erase(texts.begin(), shown);
	showing_first_.insert(display.name);
	return standing->text;
}

} // namespace tm163x::mqtt
