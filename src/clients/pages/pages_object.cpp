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

/// What answers the call that @p pending is for. @p succeed sends the reply if there is no error.
template <typename... Results, typename Succeed>
auto reply_to(sdbus::Result<Results...> &pending, Succeed succeed)
{
	return [reply = deferred_reply(pending), succeed](const call_result &error,
							  const variable_values &values) {
		if (!error)
			succeed(reply, values);
		else
			reply.fail(error->why == cause::bad_input ? error_invalid_args
								  : error_failed,
				   valid_utf8(error->what()));
	};
}

auto reply_to(sdbus::Result<> &pending)
{
	return reply_to(pending,
			[](const auto &reply, const variable_values &) { reply.succeed(); });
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

	void announce_variable(const std::string &display, const std::string &name,
			       const std::string &value) override
	{
		try_send([&] { emitVariableChanged(display, name, value); });
	}

private:
	using kind = pages_request::kind;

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
		handlers_.take({ .wanted = kind::carry_out,
				 .display = display,
				 .command = { .verb = command_verb::choose_page,
					      .page = lowercase(which) },
				 .reply = reply_to(pending) });
	}

	void Snooze(sdbus::Result<> &&pending, std::string display, std::uint32_t ms) override
	{
		handlers_.take({ .wanted = kind::carry_out,
				 .display = display,
				 .command = { .verb = command_verb::snooze,
					      .snooze_time = milliseconds(ms) },
				 .reply = reply_to(pending) });
	}

	void GetVariables(sdbus::Result<variable_values> &&pending, std::string display) override
	{
		const auto give_all = [](const auto &reply, const variable_values &values) {
			reply.succeed(values);
		};

		handlers_.take({ .wanted = kind::get_variables,
				 .display = display,
				 .reply = reply_to(pending, give_all) });
	}

	void ChangeVariable(sdbus::Result<std::string> &&pending, std::string display,
			    std::string name, std::string change) override
	{
		const auto give_value = [](const auto &reply, const variable_values &values) {
			reply.succeed(values.begin()->second);
		};

		handlers_.take({ .wanted = kind::carry_out,
				 .display = display,
				 .command = { .verb = command_verb::change_variable,
					      .variable = name,
					      .change = change },
				 .reply = reply_to(pending, give_value) });
	}

	void CarryOut(sdbus::Result<> &&pending, std::string display, bool is_snooze,
		      std::string which, std::uint32_t ms, std::uint64_t sent_usec) override
	{
		const command_verb verb =
			is_snooze ? command_verb::snooze : command_verb::choose_page;
		const microseconds sent(std::min(sent_usec, to_usec(monotonic_now())));

		handlers_.take({ .wanted = kind::carry_out,
				 .display = display,
				 .command = { .verb = verb,
					      .page = lowercase(which),
					      .snooze_time = milliseconds(ms) },
				 .sent = instant(sent),
				 .reply = reply_to(pending) });
	}

	void RestartTurn(const std::string &display, const std::string &identity) override
	{
		handlers_.take(
			{ .wanted = kind::restart_turn, .display = display, .page = identity });
	}

	void ReadAgain(sdbus::Result<> &&pending, std::string display,
		       std::string awaited_page) override
	{
		handlers_.take({ .wanted = kind::read_again,
				 .display = display,
				 .page = awaited_page,
				 .reply = reply_to(pending) });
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
