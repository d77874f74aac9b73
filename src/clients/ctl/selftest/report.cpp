// SPDX-License-Identifier: MIT

#include <system_error>

#include <sys/utsname.h>

#include "clients/ctl/output.hpp"
#include "clients/ctl/selftest/selftest.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

/// What follows @p start in a file, up to the end of that line or string.
std::string fact_from(const char *path, const std::string &start = "")
{
	// A value in the device tree ends with a NUL, and one in os-release with a quote.
	constexpr std::string_view value_ends("\"\n\0", 3);

	try {
		const std::string text = read_file(path, 4096);

		if (const auto at = text.find(start); at != text.npos) {
			const std::string rest = text.substr(at + start.size());

			return rest.substr(0, rest.find_first_of(value_ends));
		}
	} catch (const std::system_error &) {
		// Not every machine has such a file.
	}
	return "unknown";
}

std::string kernel()
{
	utsname system{};

	uname(&system);
	return fmt::format("{} {}", system.release, system.machine);
}

std::string describe_keys(const selftest_result &result)
{
	const auto &names = result.before.keys;

	if (names.empty())
		return fmt::format(
			"none tested; to test them, add a [display.{}.keypad] line to the config",
			result.before.name);

	std::string text = fmt::format("{} of {}", result.keys.size(), names.size());

	for (const auto &[key, record] : result.keys)
		text += fmt::format("\n  {}: pressed {} time{}, for up to {} ms",
				    printable(names.at(key)), record.presses,
				    record.presses == 1 ? "" : "s", record.longest.count());
	return text;
}

} // namespace

void print_report(const selftest_result &result, bool as_json)
{
	constexpr std::array counters{ "frames", "key_reads", "retries", "failures",
				       "rejected_key_bytes" };
	const display_state &display = result.after;
	const std::uint64_t rise_ns = display.statistics.at("rise_ns");
	const std::vector<std::pair<std::string, std::string>> facts{
		{ "version", result.daemon.version },
		{ "model", fact_from("/proc/device-tree/model") },
		{ "system", fact_from("/etc/os-release", "PRETTY_NAME=\"") },
		{ "kernel", kernel() },
		{ "realtime", result.daemon.realtime },
		{ "chip", display.chip + (display.simulated ? " (simulated)" : "") },
		{ "board", display.board },
		{ "status", display.status },
	};

	if (as_json) {
		json_fields report(facts.begin(), facts.end());
		std::vector<json_fields> keys;

		for (const char *name : counters)
			report.emplace(name, result.added(name));
		keys.reserve(result.keys.size());
		for (const auto &[key, record] : result.keys)
			keys.push_back({ { "key", key },
					 { "name", result.before.keys.at(key) },
					 { "presses", record.presses },
					 { "longest_ms", record.longest.count() } });
		report.insert(
			{ { "ok", result.passed() }, { "rise_ns", rise_ns }, { "keys", keys } });
		print_json(report);
		return;
	}

	const auto print_row = [](const std::string &name, const std::string &value) {
		print_line(fmt::format("{:<20}{}", join(split(name, "_"), " ") + ':', value));
	};

	print_row("selftest", result.passed() ? "the chip answered throughout" : "FAILED");
	for (const auto &[name, value] : facts)
		print_row(name, printable(value));
	print_row("rise time", fmt::format("{:.1f} us", nanoseconds(rise_ns) / 1.0us));
	for (const char *name : counters)
		print_row(name, fmt::format("{} ({} in all)", result.added(name),
					    display.statistics.at(name)));
	print_row("keys seen", describe_keys(result));
}

} // namespace tm163x::ctl
