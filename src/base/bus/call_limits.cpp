// SPDX-License-Identifier: MIT
#include "base/bus/call_limits.hpp"

#include <cstring>
#include <systemd/sd-bus.h>

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x {

namespace {

constexpr std::size_t max_text_size = 4096;
constexpr std::size_t max_array_size = 1024;
constexpr std::size_t max_dictionary_size = 256;
/// Arrays may be nested, so there is also a limit for a whole call. An array of bytes counts once.
constexpr std::size_t max_values = 2048;

struct too_large : std::runtime_error {
	using std::runtime_error::runtime_error;
};

void check_size(const char *what, std::size_t size, const char *unit, std::size_t limit)
{
	if (size > limit)
		throw too_large(
			fmt::format("{} has {} {}; the limit is {}", what, size, unit, limit));
}

/// Walks the rest of the container that @p call is in, and copies nothing. Throws too_large.
void check_values(sd_bus_message *call, std::size_t limit, std::size_t &values_seen)
{
	char type = 0;
	const char *inner = nullptr;

	for (std::size_t count = 0; sd_bus_message_peek_type(call, &type, &inner) > 0; count++) {
		const void *data = nullptr;
		const char *text = nullptr;
		std::size_t size = 0;

		if (count == limit)
			throw too_large(fmt::format("{} has too many entries; the limit is {}",
						    type == SD_BUS_TYPE_DICT_ENTRY ? "a dictionary"
										   : "an array",
						    limit));
		values_seen++;
		if (values_seen > max_values)
			throw too_large(fmt::format("the call has too many values; the limit is {}",
						    max_values));

		if (type == SD_BUS_TYPE_ARRAY && inner[0] == SD_BUS_TYPE_BYTE) {
			sd_bus_message_read_array(call, SD_BUS_TYPE_BYTE, &data, &size);
			check_size("an array", size, "bytes", max_array_size);
		} else if (type == SD_BUS_TYPE_STRING || type == SD_BUS_TYPE_OBJECT_PATH) {
			if (sd_bus_message_read_basic(call, type, &text) > 0)
				check_size("the text", std::strlen(text), "bytes", max_text_size);
		} else if (inner) {
			const bool is_dictionary = inner[0] == SD_BUS_TYPE_DICT_ENTRY_BEGIN;

			sd_bus_message_enter_container(call, type, inner);
			check_values(call, is_dictionary ? max_dictionary_size : max_array_size,
				     values_seen);
			sd_bus_message_exit_container(call);
		} else {
			sd_bus_message_skip(call, nullptr);
		}
	}
}

/// Returns 1 if it has dealt with @p message.
int filter_message(sd_bus_message *message, void * /*context*/, sd_bus_error * /*error*/)
{
	std::size_t values_seen = 0;

	if (sd_bus_message_is_method_call(message, nullptr, nullptr) <= 0)
		return 0;
	try {
		check_values(message, max_array_size, values_seen);
		return 0;
	} catch (const too_large &error) {
		sd_bus_reply_method_errorf(message, SD_BUS_ERROR_INVALID_ARGS, "%s", error.what());
		return 1;
	}
}

/// sdbus-c++ has no filters, and gives the connection under it only to a subclass of its messages.
struct opened_message : sdbus::Message {
	explicit opened_message(const sdbus::Message &message) : sdbus::Message(message) {}

	sd_bus *bus() const { return sd_bus_message_get_bus(static_cast<sd_bus_message *>(msg_)); }
};

} // namespace

void limit_calls(const sdbus::Message &any_message)
{
	if (sd_bus_add_filter(opened_message(any_message).bus(), nullptr, filter_message, nullptr) <
	    0)
		throw bus_error("cannot limit the size of calls");
}

} // namespace tm163x
