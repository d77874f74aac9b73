// SPDX-License-Identifier: MIT

#include "daemon/service/dbus/display_calls.hpp"

#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/parse/typed_values.hpp"
#include <cmath>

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

/// JavaScript has no other kind of number.
option_value whole_number(double number)
{
	constexpr double limit = 1e15;

	if (number != std::floor(number))
		return std::monostate{};
	return static_cast<std::int64_t>(std::clamp(number, -limit, limit));
}

option_value to_option(const sdbus::Variant &value);

option_value to_digits(const std::vector<sdbus::Variant> &entries)
{
	bytes digits;

	for (const sdbus::Variant &entry : entries) {
		const option_value number = to_option(entry);
		const auto *digit = std::get_if<std::int64_t>(&number);

		if (!digit || *digit < 0 || *digit > UINT8_MAX)
			return std::monostate{};
		digits.push_back(static_cast<std::uint8_t>(*digit));
	}
	return digits;
}

/// The value, if it is an array of Entry or of one of the types after that.
template <typename Entry, typename... Others>
option_value any_list(const sdbus::Variant &value)
{
	if (value.containsValueOfType<std::vector<Entry>>()) {
		const auto entries = value.get<std::vector<Entry>>();

		return to_digits(std::vector<sdbus::Variant>(entries.begin(), entries.end()));
	}
	if constexpr (sizeof...(Others) > 0)
		return any_list<Others...>(value);
	return std::monostate{};
}

option_value to_option(const sdbus::Variant &value)
{
	if (value.containsValueOfType<double>())
		return whole_number(value.get<double>());
	if (const std::string signature(value.peekValueType());
	    signature.starts_with('a') && signature != "ay")
		return any_list<std::int32_t, std::uint32_t, std::int64_t, double, sdbus::Variant>(
			value);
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

/// A time may be a text with a unit, as it may everywhere else.
option_value with_time_read(const std::string &name, option_value value)
{
	const option_info *option = find_option(name);
	const auto *text = std::get_if<std::string>(&value);

	if (!option || option->type != option_type::time || !text)
		return value;
	try {
		return parse_option(*option, *text);
	} catch (const bad_value &) {
		// The check of the options says what it must be.
		return value;
	}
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
		options[name] = with_time_read(name, to_option(value));
	return options;
}

} // namespace tm163x
