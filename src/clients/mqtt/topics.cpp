// SPDX-License-Identifier: MIT

#include "clients/mqtt/topics.hpp"

#include <cctype>

#include "tm163x/base/format.hpp"

namespace tm163x::mqtt {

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
