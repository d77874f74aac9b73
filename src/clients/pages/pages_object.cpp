// SPDX-License-Identifier: MIT

#include "clients/pages/pages_object.hpp"

#include "Pages1_adaptor.hpp"
#include "PagesPrivate1_adaptor.hpp"
#include "clients/client/rows.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

using reading_row = sdbus::Struct<std::string, std::uint32_t, bool, std::string>;

std::vector<note_row> to_rows(const std::vector<step_note> &notes)
{
	std::vector<note_row> rows;

	rows.reserve(notes.size());
	for (const auto &[step, text] : notes)
		rows.emplace_back(step, valid_utf8(text));
	return rows;
}

constexpr const char *error_failed = "org.freedesktop.DBus.Error.Failed";

/// What answers the call that @p pending is for.
result_handler reply_to(sdbus::Result<> &pending)
{
	return [reply = deferred_reply(pending)](const call_result &error) {
		if (!error)
			reply.succeed();
		else
			reply.fail(error->why == cause::bad_input ? error_invalid_args
								  : error_failed,
				   valid_utf8(error->what()));
	};
}

class pages_object final
	: public bus_adaptor<org::tm163x::Pages1_adaptor, org::tm163x::PagesPrivate1_adaptor>,
	  public exported_pages {
public:
	pages_object(bus_connection &bus, pages_handlers handlers)
		: bus_adaptor(bus, pages_path), handlers_(std::move(handlers))
	{
	}

	void announce_started() override
	{
		try_send([&] { emitStartedChanged(); });
	}

private:
	std::vector<reading_row> GetReadings() override
	{
		std::vector<reading_row> rows;

		for (const page_report &report : handlers_.reports())
			if (report.last_reading != reading_state::unknown)
				rows.emplace_back(report.display, report.page,
						  report.last_reading == reading_state::good,
						  valid_utf8(report.detail));
		return rows;
	}

	std::vector<page_row> GetPages() override
	{
		std::vector<page_row> rows;

		for (const page_report &report : handlers_.reports()) {
			const auto state = static_cast<std::size_t>(
				report.state.value_or(page_state::waiting));
			const auto last_reading = static_cast<std::size_t>(report.last_reading);

			rows.emplace_back(report.display, report.page,
					  std::string(page_state_names.at(state)),
					  std::string(reading_state_names.at(last_reading)),
					  valid_utf8(report.detail), to_rows(report.steps),
					  to_rows(report.warnings));
		}
		return rows;
	}

	void Choose(sdbus::Result<> &&pending, std::string display, std::string which) override
	{
		handlers_.carry_out(display,
				    { .verb = command_verb::choose_page, .page = lowercase(which) },
				    std::nullopt, reply_to(pending));
	}

	void Snooze(sdbus::Result<> &&pending, std::string display, std::uint32_t ms) override
	{
		handlers_.carry_out(
			display, { .verb = command_verb::snooze, .snooze_time = milliseconds(ms) },
			std::nullopt, reply_to(pending));
	}

	void CarryOut(sdbus::Result<> &&pending, std::string display, bool is_snooze,
		      std::string which, std::uint32_t ms, std::uint64_t sent_usec) override
	{
		const display_command command{
			.verb = is_snooze ? command_verb::snooze : command_verb::choose_page,
			.page = lowercase(which),
			.snooze_time = milliseconds(ms),
		};
		const microseconds sent(std::min(sent_usec, to_usec(monotonic_now())));

		handlers_.carry_out(display, command, instant(sent), reply_to(pending));
	}

	void ReadAgain(sdbus::Result<> &&pending, std::string display,
		       std::string awaited_page) override
	{
		handlers_.read_again(display, awaited_page, reply_to(pending));
	}

	std::tuple<bool, std::map<std::string, std::uint64_t>> GetStarted() override
	{
		const std::optional<started_pages> started = handlers_.started();
		std::map<std::string, std::uint64_t> rows;

		for (const auto &[identity, time] : started.value_or(started_pages{}))
			rows[identity] = time ? to_usec(*time) : 0;
		return { started.has_value(), rows };
	}

	const pages_handlers handlers_;
};

} // namespace

std::unique_ptr<exported_pages> export_pages(bus_connection &bus, pages_handlers handlers)
{
	return std::make_unique<pages_object>(bus, std::move(handlers));
}

} // namespace tm163x
