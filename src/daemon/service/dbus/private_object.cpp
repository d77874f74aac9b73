// SPDX-License-Identifier: MIT

#include "Private1_adaptor.hpp"
#include "daemon/service/dbus/display_calls.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"
#include "tm163x/config/config.hpp"

namespace tm163x {
namespace {

brightness_step to_brightness_step(const std::string &name)
{
	if (const auto step = enum_called<brightness_step>(brightness_step_names, name))
		return *step;
	throw bad_request("the step must be up, down or next");
}

class private_object final : public bus_adaptor<org::tm163x::Private1_adaptor>, public bus_object {
public:
	private_object(bus_connection &bus, const std::string &name, display *const &current)
		: bus_adaptor(bus, display_path(name)), display_(current)
	{
	}

private:
	using findings =
		std::tuple<std::string, std::string, std::string, std::string, std::uint64_t, bool>;

	findings Examine(const std::string &kind, const std::string &text, const double &value,
			 const variant_map &options) override
	{
		const display_config &settings = display_->settings();
		const show_request request{ .kind = find_kind(kind),
					    .text = text,
					    .value = value,
					    .options = to_options(options) };

		if (!request.kind)
			throw sdbus::Error(error_name(error_invalid_args),
					   "unknown kind of content");
		try {
			const content trial(request, *settings.chip, settings.panel, system_zones,
					    {});
			const auto pass_ms = trial.pass_ends_at({}).time_since_epoch() / 1ms;

			return { "", "", "", "", pass_ms, trial.draw({}).is_too_large };
		} catch (const bad_option &error) {
			const auto &[option, problem, other_option, ending] = error.fault;

			return { std::string(option),
				 problem,
				 std::string(other_option),
				 ending,
				 0,
				 false };
		} catch (const bad_request &error) {
			throw sdbus::Error(error_name(error_invalid_args), error.what());
		}
	}

	void ShowPage(sdbus::Result<> &&pending, std::string kind, std::string text, double value,
		      variant_map options, std::uint32_t number, std::string name,
		      std::string identity, bool is_alarm, std::int64_t began_usec) override
	{
		constexpr microseconds longest_run = std::chrono::years(200);

		answer(display_->name(), pending, [&](display::reply done) {
			show_request request{ .kind = find_kind(kind),
					      .text = std::move(text),
					      .value = value,
					      .options = to_options(options),
					      .label = { number, std::move(name), is_alarm,
							 std::move(identity) } };

			if (!request.kind || !request.kind->in_pages ||
			    request.label.name.size() > max_page_name_bytes)
				throw bad_request("no page can be of that kind, or have that name");
			request.options["page"] = true;
			// No value may outlive the program that keeps it fresh.
			request.options["hold"] = true;
			if (began_usec != 0)
				request.began = instant(std::clamp(microseconds(began_usec),
								   -longest_run, longest_run));
			display_->show(std::move(request), caller(), std::move(done));
		});
	}

	void ChangeIndicators(sdbus::Result<> &&pending, std::map<std::string, bool> wanted,
			      std::vector<std::string> toggled) override
	{
		const auto change = [&](display_model &model, const moment &) {
			for (const std::string &name : toggled)
				wanted[name] = !model.is_indicator_lit(name);
			model.set_indicators(wanted);
		};

		answer_change(*display_, pending, change);
	}

	void HoldIndicators(sdbus::Result<> &&pending, std::map<std::string, bool> held) override
	{
		answer(display_->name(), pending, [&](display::reply done) {
			display_->hold_indicators(caller(), held, std::move(done));
		});
	}

	void StepBrightness(sdbus::Result<> &&pending, std::string step) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &) {
			model.light().step_brightness(to_brightness_step(step));
		});
	}

	void TogglePause(sdbus::Result<> &&pending, std::uint8_t priority) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &now) {
			model.contents().toggle_pause(priority, now);
		});
	}

	void ReserveKeys() override
	{
		display_->edit([&](display_model &model) { model.reserve_keys(caller()); });
	}

	std::vector<sdbus::Struct<std::uint32_t, std::string, bool>> PageLabels() override
	{
		std::vector<sdbus::Struct<std::uint32_t, std::string, bool>> rows;

		for (const content *each : display_->contents().highest_first()) {
			const page_label &label = each->request().label;

			rows.emplace_back(label.number, label.name, label.is_alarm);
		}
		return rows;
	}

	bool WasRestored() override { return display_->was_restored(); }

	std::uint8_t ButtonCount() override
	{
		return static_cast<std::uint8_t>(display_->settings().buttons.size());
	}

	std::map<std::string, bool> HeldIndicators() override
	{
		return display_->shown().held_indicators;
	}

	display *const &display_;
};

} // namespace

std::unique_ptr<bus_object> export_private(bus_connection &bus, const std::string &name,
					   display *const &current)
{
	return std::make_unique<private_object>(bus, name, current);
}

} // namespace tm163x
