// SPDX-License-Identifier: MIT

#include "tm163x/pages/pages_proxy.hpp"

#include <algorithm>

#include "tm163x/bus/names.hpp"
#include "tm163x/client/await_properties.hpp"
#include "tm163x/pages/bus_rows.hpp"

namespace tm163x {
namespace {

std::vector<step_note> to_notes(const std::vector<note_row> &rows)
{
	std::vector<step_note> notes;

	notes.reserve(rows.size());
	for (const auto &row : rows)
		notes.push_back({ std::get<0>(row), std::get<1>(row) });
	return notes;
}

template <typename Enum>
std::optional<Enum> from_name(std::span<const std::string_view> names, const std::string &name)
{
	const auto place = std::find(names.begin(), names.end(), name);

	if (place == names.end())
		return std::nullopt;
	return static_cast<Enum>(place - names.begin());
}

page_report to_report(const page_row &row)
{
	return { .display = std::get<0>(row),
		 .page = std::get<1>(row),
		 .state = from_name<page_state>(page_state_names, std::get<2>(row)),
		 .last_reading = from_name<reading_state>(reading_state_names, std::get<3>(row))
					 .value_or(reading_state::failed),
		 .detail = std::get<4>(row),
		 .steps = to_notes(std::get<5>(row)),
		 .warnings = to_notes(std::get<6>(row)) };
}

} // namespace

std::optional<std::vector<page_report>> ask_pages_service(daemon_proxy &daemon)
{
	std::vector<page_row> rows;
	std::vector<page_report> reports;

	if (!daemon.has_owner(pages_name))
		return std::nullopt;
	daemon.guard([&] {
		sdbus::createProxy(daemon.bus().get(), service_name(pages_name),
				   sdbus::ObjectPath(pages_path))
			->callMethod("GetPages")
			.onInterface(pages_name)
			.storeResultsTo(rows);
	});
	reports.reserve(rows.size());
	for (const auto &row : rows)
		reports.push_back(to_report(row));
	return reports;
}

daemon_state await_daemon_state(daemon_proxy &daemon)
{
	const variant_map properties = await_properties(daemon, root_path, bus_name);
	const auto text_of = [&](const char *name) {
		return properties.at(name).get<std::string>();
	};

	return { text_of("Version"), text_of("ConfigFile"), text_of("ConfigChecksum"),
		 text_of("Realtime") };
}

} // namespace tm163x
