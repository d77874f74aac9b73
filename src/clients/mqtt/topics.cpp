// SPDX-License-Identifier: MIT

#include "clients/mqtt/topics.hpp"

#include <algorithm>
#include <cctype>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x::mqtt {

namespace {

/// A level may be empty.
std::vector<std::string> levels_of(std::string_view filter)
{
	std::vector<std::string> levels(1);

	for (const char character : filter) {
		if (character == '/')
			levels.emplace_back();
		else
			levels.back() += character;
	}
	return levels;
}

} // namespace

bool filters_overlap(std::string_view one, std::string_view other)
{
	const std::vector<std::string> ones = levels_of(one);
	const std::vector<std::string> others = levels_of(other);

	for (std::size_t at = 0; at < std::max(ones.size(), others.size()); at++) {
		const bool has_both = at < ones.size() && at < others.size();

		if ((at < ones.size() && ones[at] == "#") ||
		    (at < others.size() && others[at] == "#"))
			return true;
		if (!has_both || (ones[at] != others[at] && ones[at] != "+" && others[at] != "+"))
			return false;
	}
	return true;
}

std::string merge_filters(std::string_view one, std::string_view other)
{
	const std::vector<std::string> ones = levels_of(one);
	const std::vector<std::string> others = levels_of(other);
	std::vector<std::string> merged;

	for (std::size_t at = 0; at < std::max(ones.size(), others.size()); at++) {
		if (at >= ones.size() || at >= others.size() || ones[at] == "#" ||
		    others[at] == "#") {
			merged.emplace_back("#");
			break;
		}
		merged.push_back(ones[at] == others[at] ? ones[at] : "+");
	}
	return join(merged, "/");
}

std::string topic_names::of(const std::string &display, std::string_view tail) const
{
	return fmt::format("{}/{}/{}", base, display, tail);
}

std::string topic_names::key(const std::string &display, unsigned number) const
{
	return of(display, fmt::format("key/{}", number));
}

std::optional<topic_names::parts> topic_names::split(std::string_view topic) const
{
	if (!topic.starts_with(base + '/'))
		return std::nullopt;
	topic.remove_prefix(base.size() + 1);

	const std::size_t slash = topic.find('/');

	if (slash == std::string_view::npos)
		return std::nullopt;
	return parts{ std::string(topic.substr(0, slash)), std::string(topic.substr(slash + 1)) };
}

std::string default_base(std::string_view host_name)
{
	return "tm163x/" + as_topic_level(host_name);
}

std::string as_topic_level(std::string_view name)
{
	constexpr std::string_view special = "/+#%";
	std::string level;

	for (const char character : name) {
		if (special.find(character) == std::string_view::npos)
			level += character;
		else
			level += fmt::format("%{:02x}", static_cast<unsigned char>(character));
	}
	return level;
}

std::string as_id(std::string_view name)
{
	std::string id;

	for (const char character : name) {
		const auto code = static_cast<unsigned char>(character);

		if (character == '/')
			id += '_';
		else if (character == '-' || character == '_' || std::isalnum(code))
			id += character;
		else
			id += fmt::format("-{:02x}", code);
	}
	return id;
}

} // namespace tm163x::mqtt
