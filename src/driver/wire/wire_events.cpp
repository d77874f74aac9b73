// SPDX-License-Identifier: MIT

#include "tm163x/driver/wire/wire_events.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

double in_microseconds(nanoseconds time)
{
	return std::chrono::duration<double, std::micro>(time).count();
}

std::string describe_edges(const char *role, const edge_times &times)
{
	return fmt::format("{} {:.1f}/{:.1f} us", role, in_microseconds(times.rise),
			   in_microseconds(times.fall));
}

std::string describe_measurement(const wire_event &event, const line_names &names)
{
	if (event.error != fault::none)
		return "could not measure the wires: " + describe(event.error, names);

	std::string text = fmt::format(
		"measured the wires: DIO reads high after {:.1f} us; waits for a rise/fall: {}, {}",
		in_microseconds(event.measured_rise), describe_edges("CLK", event.clk),
		describe_edges("DIO", event.dio));

	if (!names.stb.empty())
		text += ", " + describe_edges("STB", event.stb);
	return text;
}

} // namespace

std::string describe(const wire_event &event, const line_names &names)
{
	std::string text;

	if (event.what == wire_event::kind::measurement)
		text = describe_measurement(event, names);
	else
		text = fmt::format("retrying, try {} of {}, after: {}", event.attempt,
				   event.max_attempts, describe(event.error, names));
	if (event.lost_before > 0)
		text += fmt::format(" ({} earlier lines were left out)", event.lost_before);
	return text;
}

void wire_event_queue::record(wire_event event) noexcept
{
	if (!debug_log_is_on())
		return;
	event.lost_before = lost_;
	if (events_.push(event))
		lost_ = 0;
	else
		lost_++;
	has_news_ = true;
}

bool wire_event_queue::take_news() noexcept
{
	const bool had_news = has_news_;

	has_news_ = false;
	return had_news;
}

} // namespace tm163x
