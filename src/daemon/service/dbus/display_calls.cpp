// SPDX-License-Identifier: MIT

#include "daemon/service/dbus/display_calls.hpp"

#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

/// The value, if it has the type Integer or one of the types after that.
template <typename Integer, typename... Others>
option_value any_integer(const sdbus::Variant &value)
{
	if (value.containsValueOfType<Integer>())
		return std::int64_t{ value.get<Integer>() };
	if constexpr (sizeof...(Others) > 0)
		return any_integer<Others...>(value);
	return std::monostate{};
}

option_value to_option(const sdbus::Variant &value)
{
	if (value.containsValueOfType<bool>())
		return value.get<bool>();
	if (value.containsValueOfType<std::string>())
		return value.get<std::string>();
	if (value.containsValueOfType<bytes>())
		return value.get<bytes>();
	if (value.containsValueOfType<std::uint64_t>())
		return static_cast<std::int64_t>(
			std::min<std::uint64_t>(value.get<std::uint64_t>(), INT64_MAX));
	return any_integer<std::uint8_t, std::int16_t, std::uint16_t, std::int32_t, std::uint32_t,
			   std::int64_t>(value);
}

} // namespace

void answer(const std::string &name, sdbus::Result<> &pending,
	    const std::function<void(display::reply)> &action)
{
	const deferred_reply reply(pending);

	try {
		action([reply, name](const std::string &trouble) {
			if (trouble.empty())
				reply.succeed();
			else
				reply.fail(error_offline, name + ": " + trouble);
		});
	} catch (const bad_request &error) {
		reply.fail(error_invalid_args, name + ": " + error.what());
	} catch (const limit_exceeded &error) {
		reply.fail(error_limits_exceeded, name + ": " + error.what());
	}
}

void answer_change(display &target, sdbus::Result<> &pending, const display::change &change)
{
	answer(target.name(), pending,
	       [&](display::reply done) { target.call(change, std::move(done)); });
}

option_map to_options(const variant_map &variants)
{
	option_map options;

	for (const auto &[name, value] : variants)
		options[name] = to_option(value);
	return options;
}

} // namespace tm163x
