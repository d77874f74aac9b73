// SPDX-License-Identifier: MIT

// The interface Display1: the methods that change a display, its properties and its signals.

#include "Display1_adaptor.hpp"
#include "daemon/service/dbus/display_calls.hpp"
#include "daemon/service/dbus/objects.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/config/bus_names.hpp"
#include <utility>

namespace tm163x {
namespace {

using content_row = sdbus::Struct<std::uint8_t, std::string, std::string>;
using content_state_row = sdbus::Struct<std::uint8_t, std::uint8_t, bool>;

class display_object final : public bus_adaptor<org::tm163x::Display1_adaptor>,
			     public exported_display {
public:
	display_object(bus_connection &bus, const std::string &name)
		: bus_adaptor(bus, display_path(name)),
		  private_(export_private(bus, name, display_))
	{
	}

	~display_object() override
	{
		if (display_)
			detach();
	}

	void attach(display &target) override
	{
		display_ = &target;
		display_->on_change = [this](const std::vector<std::string> &properties) {
			announce_changed(INTERFACE_NAME, properties);
		};
		display_->on_finish = [this](const ending &end) {
			try_send([&] { emitFinished(end.priority, std::string(end.reason)); });
		};
		try_send([&] { getObject().emitInterfacesAddedSignal(); });

		// A plain proxy does not hear that the object has gone and come back.
		if (!std::exchange(has_served_, true))
			return;
		announce_changed(INTERFACE_NAME,
				 split("Name Chip Board Digits Punctuation Lines Text Contents "
				       "Segments Brightness Power Indicators Online Status"));
		if (target.settings().keypad)
			announce_changed(keypad_interface, { "Keys" });
	}

	void detach() override
	{
		try_send([&] { getObject().emitInterfacesRemovedSignal(); });
		display_ = nullptr;
	}

private:
	using result = sdbus::Result<>;

	void show(result &pending, show_request request, const variant_map &options = {})
	{
		request.options = to_options(options);
		answer(display_->name(), pending, [&](display::reply done) {
			display_->show(std::move(request), caller(), std::move(done));
		});
	}

	void SetText(result &&pending, std::string words) override
	{
		show(pending, { .kind = &kinds::text, .text = std::move(words) });
	}

	void SetSegments(result &&pending, bytes digits) override
	{
		show(pending, { .kind = &kinds::segments, .frames = { std::move(digits) } });
	}

	void Clear(result &&pending) override
	{
		answer_change(*display_, pending, [](display_model &model, const moment &) {
			model.contents().clear();
		});
	}

	void WriteRam(result &&pending, std::uint8_t address, bytes data,
		      std::uint8_t brightness) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &now) {
			model.write_ram(address, data, brightness, now, display_->room());
		});
	}

	void SetBrightness(result &&pending, std::uint8_t brightness) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &) {
			model.light().set_brightness(brightness);
		});
	}

	void SetPower(result &&pending, bool on) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &) {
			model.light().set_power(on);
		});
	}

	void FollowSchedule(result &&pending) override
	{
		answer_change(*display_, pending, [](display_model &model, const moment &) {
			model.light().follow_schedule();
		});
	}

	void SetIndicator(result &&pending, std::string name, bool on) override
	{
		SetIndicators(std::move(pending), { { std::move(name), on } });
	}

	void SetIndicators(result &&pending, std::map<std::string, bool> wanted) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &) {
			model.set_indicators(wanted);
		});
	}

	void ShowText(result &&pending, std::string words, variant_map options) override
	{
		show(pending, { .kind = &kinds::text, .text = std::move(words) }, options);
	}

	void ShowNumber(result &&pending, double value, variant_map options) override
	{
		show(pending, { .kind = &kinds::number, .value = value }, options);
	}

	void ShowLevel(result &&pending, double value, variant_map options) override
	{
		show(pending, { .kind = &kinds::level, .value = value }, options);
	}

	void ShowClock(result &&pending, variant_map options) override
	{
		show(pending, { .kind = &kinds::clock }, options);
	}

	void ShowTimer(result &&pending, std::uint32_t seconds, variant_map options) override
	{
		show(pending, { .kind = &kinds::timer, .value = static_cast<double>(seconds) },
		     options);
	}

	void ShowFrames(result &&pending, std::vector<bytes> animation, std::uint32_t frame_ms,
			variant_map options) override
	{
		show(pending,
		     { .kind = &kinds::frames,
		       .frames = std::move(animation),
		       .frame_ms = frame_ms },
		     options);
	}

	void ShowRam(result &&pending, bytes image, variant_map options) override
	{
		show(pending, { .kind = &kinds::ram, .frames = { std::move(image) } }, options);
	}

	void Pause(result &&pending, std::uint8_t priority, bool paused) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &now) {
			model.contents().pause(priority, paused, now);
		});
	}

	void Dismiss(result &&pending, std::uint8_t priority) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &) {
			model.contents().dismiss(priority);
		});
	}

	void DismissPage(result &&pending, std::uint8_t layer) override
	{
		answer_change(*display_, pending, [&](display_model &model, const moment &) {
			model.contents().dismiss_page(layer, caller());
		});
	}

	void DismissAll(result &&pending) override
	{
		answer_change(*display_, pending, [](display_model &model, const moment &) {
			model.contents().dismiss_all();
		});
	}

	std::vector<content_row> Contents() override
	{
		std::vector<content_row> rows;

		for (const auto &each : display_->contents().list(present()))
			rows.emplace_back(each.priority, each.kind, each.text);
		return rows;
	}

	std::vector<content_state_row> ContentStates() override
	{
		std::vector<content_state_row> rows;

		for (const auto &each : display_->contents().list(present()))
			rows.emplace_back(each.at, each.width, each.paused);
		return rows;
	}

	std::string Name() override { return display_->settings().name; }

	std::string Chip() override { return std::string(display_->settings().chip->name); }

	std::string Board() override { return std::string(display_->settings().board->name); }

	std::uint8_t Digits() override
	{
		return static_cast<std::uint8_t>(display_->settings().panel.digits());
	}

	std::string Punctuation() override { return name_of(display_->settings().panel.marks); }

	std::map<std::string, std::uint32_t> Lines() override { return display_->wire().offsets(); }

	std::string Text() override { return display_->shown().text; }

	bytes Segments() override { return segment_bytes(display_->shown().digits); }

	std::vector<std::string> Marks() override
	{
		return lit_marks(display_->settings().panel, display_->shown().digits);
	}

	std::uint8_t Brightness() override { return display_->shown().brightness; }

	bool Power() override { return display_->shown().power; }

	std::map<std::string, bool> Indicators() override { return display_->shown().indicators; }

	bool Online() override { return display_->wire().online(); }

	std::string Status() override { return display_->wire().status(); }

	std::map<std::string, std::uint64_t> Statistics() override
	{
		return display_->wire().statistics();
	}

	/// Null only while no call can arrive.
	display *display_ = nullptr;
	bool has_served_ = false;
	std::unique_ptr<bus_object> private_;
};

} // namespace

std::unique_ptr<exported_display> export_display(bus_connection &bus, const std::string &name)
{
	return std::make_unique<display_object>(bus, name);
}

} // namespace tm163x
