// SPDX-License-Identifier: MIT

#include "tm163x/client/display_proxy.hpp"

#include "Display1_proxy.hpp"
#include "Keypad1_proxy.hpp"
#include "Simulator1_proxy.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/bus/sdbus.hpp"

namespace tm163x {
namespace {

variant_map to_variants(const option_map &options)
{
	variant_map result;

	for (const auto &[name, value] : options) {
		if (const auto *text = std::get_if<std::string>(&value))
			result.emplace(name, sdbus::Variant(valid_utf8(*text)));
		else if (const auto *number = std::get_if<std::int64_t>(&value))
			result.emplace(name, sdbus::Variant(*number));
		else if (const auto *list = std::get_if<bytes>(&value))
			result.emplace(name, sdbus::Variant(*list));
		else
			result.emplace(name, sdbus::Variant(std::get<bool>(value)));
	}
	return result;
}

} // namespace

class display_proxy::proxy final
	: public sdbus::ProxyInterfaces<org::tm163x::Display1_proxy, org::tm163x::Keypad1_proxy,
					org::tm163x::Simulator1_proxy> {
public:
	proxy(daemon_proxy &daemon, const std::string &name)
		: ProxyInterfaces(daemon.bus().get(), service_name(daemon.address()),
				  sdbus::ObjectPath(display_path(name))),
		  daemon_(daemon)
	{
	}

	~proxy() { unregisterProxy(); }

	/// Each signal takes a match rule, and the system bus allows a connection 512. So a client
	/// of many displays must subscribe only if it needs to.
	void subscribe_to_signals()
	{
		if (!is_subscribed_)
			registerProxy();
		is_subscribed_ = true;
	}

	std::string path() const { return getProxy().getObjectPath(); }

	/// Calls without waiting. The generated call blocks, and so cannot tell whether a Finished
	/// signal came before its reply or after.
	template <typename... Arguments>
	void start(const char *method, const Arguments &...arguments)
	{
		answered = false;
		refusal.reset();
		finish_reason.reset();
		getProxy()
			.callMethodAsync(method)
			.onInterface(Display1_proxy::INTERFACE_NAME)
			.withArguments(arguments...)
			.uponReplyInvoke([this](const reply_error error) {
				answered = true;
				if (error)
					refusal = daemon_.explain(error->getName(),
								  error->getMessage());
			});
	}

	/// Calls, and runs the loop until the answer. Throws a failure.
	template <typename... Arguments>
	void call(const char *method, const Arguments &...arguments)
	{
		daemon_.guard([&] { start(method, arguments...); });
		daemon_.loop().run_until([this] { return answered; });
		if (refusal)
			throw failure(*refusal);
	}

	void start_showing(const show_request &request, const variant_map &options)
	{
		const char *method = request.kind->method;

		switch (request.kind->arguments) {
		case method_arguments::none:
			return start(method, options);
		case method_arguments::text:
			return start(method, valid_utf8(request.text), options);
		case method_arguments::real_number:
			return start(method, request.value, options);
		case method_arguments::whole_number:
			return start(method, static_cast<std::uint32_t>(request.value), options);
		case method_arguments::one_frame:
			return start(method, request.frames.front(), options);
		case method_arguments::frames_and_time:
			return start(method, request.frames, request.frame_ms, options);
		}
	}

	std::int64_t priority = 0;
	bool answered = false;
	std::optional<failure> refusal;
	std::optional<std::string> finish_reason;
	key_relay keys;

private:
	using byte = const std::uint8_t &;
	using word = const std::string &;
	using usec = const std::uint64_t &;

	void onFinished(byte ended, word reason) override
	{
		if (answered && ended == priority && !finish_reason)
			finish_reason = reason;
	}

	void onKeyPressed(byte key, word name, usec time) override
	{
		keys.pass_on({ "pressed", key, name, time });
	}

	void onKeyReleased(byte key, word name, usec time) override
	{
		keys.pass_on({ "released", key, name, time });
	}

	void onKeyHeld(byte key, word name, usec time) override
	{
		keys.pass_on({ "held", key, name, time });
	}

	void onKeyRepeated(byte key, word name, usec time) override
	{
		keys.pass_on({ "repeated", key, name, time });
	}

	void onKeyClicked(byte key, word name, usec time) override
	{
		keys.pass_on({ "clicked", key, name, time });
	}

	void onKeyDoubleClicked(byte key, word name, usec time) override
	{
		keys.pass_on({ "double-clicked", key, name, time });
	}

	daemon_proxy &daemon_;
	bool is_subscribed_ = false;
};

display_proxy::display_proxy(daemon_proxy &daemon, const std::string &name)
	: daemon_(daemon), name_(name)
{
	daemon.guard([&] {
		proxy_ = std::make_unique<proxy>(daemon, name);
		subscriptions_.push_back(daemon.bus().watch_name(bus_name, [this](bool runs) {
			if (!runs)
				daemon_left_ = true;
			daemon_runs_ = runs;
			if (!runs)
				release_keys();
		}));
	});
}

display_proxy::~display_proxy() = default;

void display_proxy::show(const show_request &request, bool to_await)
{
	const variant_map options = to_variants(request.options);
	const auto priority = request.options.find("priority");

	proxy_->priority =
		priority == request.options.end() ? 0 : std::get<std::int64_t>(priority->second);
	if (to_await)
		daemon_.guard([&] { proxy_->subscribe_to_signals(); });
	daemon_.guard([&] { proxy_->start_showing(request, options); });
	daemon_.loop().run_until([&] { return proxy_->answered; });
	daemon_left_ = false;
	awaited_.reset();

	const bool was_taken = !proxy_->refusal || proxy_->refusal->why == cause::offline;

	// Held content does not survive a restart.
	if (to_await && was_taken && !request.options.contains("hold"))
		awaited_ = content_last_shown();
	if (proxy_->refusal)
		throw failure(*proxy_->refusal);
}

/// What is now at the priority of the last show(). What can change while it is there is left out.
std::optional<content_info> display_proxy::content_last_shown()
{
	for (content_info each : daemon_.display(name_).contents) {
		if (const content_kind *kind = find_kind(each.kind); kind && kind->text_changes)
			each.text.clear();
		each.paused = false;
		if (each.priority == proxy_->priority && each.kind != content_info::page)
			return each;
	}
	return std::nullopt;
}

bool display_proxy::survives_restart()
{
	// Far more than systemd takes to start it again, even on a Pi Zero.
	constexpr auto longest_restart = 10s;

	if (!awaited_ || !daemon_.loop().run_until([&] { return daemon_runs_; }, longest_restart))
		return false;
	daemon_left_ = false;
	if (content_last_shown() == awaited_)
		return true;
	// It may have run out while the daemon was down, which the new one then announces.
	return daemon_.loop().run_until([&] { return proxy_->finish_reason.has_value(); }, 500ms);
}

std::string display_proxy::await_finish()
{
	for (;;) {
		daemon_.loop().run_until([&] { return proxy_->finish_reason || daemon_left_; });
		if (proxy_->finish_reason)
			return *proxy_->finish_reason;
		if (!survives_restart())
			throw failure(cause::not_running,
				      "tm163xd stopped before the content ended; see: "
				      "systemctl status tm163xd");
	}
}

void display_proxy::clear()
{
	proxy_->call("Clear");
}

void display_proxy::dismiss(std::uint8_t priority)
{
	proxy_->call("Dismiss", priority);
}

void display_proxy::dismiss_all()
{
	proxy_->call("DismissAll");
}

void display_proxy::dismiss_page(std::uint8_t layer)
{
	proxy_->call("DismissPage", layer);
}

void display_proxy::set_brightness(std::uint8_t level)
{
	proxy_->call("SetBrightness", level);
}

void display_proxy::set_power(bool on)
{
	proxy_->call("SetPower", on);
}

void display_proxy::follow_schedule()
{
	proxy_->call("FollowSchedule");
}

void display_proxy::set_indicators(const std::map<std::string, bool> &wanted)
{
	proxy_->call("SetIndicators", wanted);
}

void display_proxy::pause(std::uint8_t priority, bool paused)
{
	proxy_->call("Pause", priority, paused);
}

void display_proxy::set_key(std::uint8_t key, bool down)
{
	if (down)
		daemon_.guard([&] { proxy_->PressKey(key); });
	else
		daemon_.guard([&] { proxy_->ReleaseKey(key); });
}

void display_proxy::on_key(std::function<void(const key_signal &)> action)
{
	daemon_.guard([&] { proxy_->subscribe_to_signals(); });
	// The bus drops forbidden signals in silence, but a forbidden call says so.
	daemon_.guard([&] { proxy_->GetPressed(); });
	proxy_->keys.on_key = std::move(action);
}

void display_proxy::release_keys()
{
	proxy_->keys.release_all();
}

void display_proxy::on_change(const callback &action)
{
	const std::string name = bus_name;
	const auto subscribe = [&](const std::string &rule) {
		subscriptions_.push_back(add_match(daemon_.bus().get(), "type='signal'," + rule,
						   [action](auto &&) { action(); }));
	};

	daemon_.guard([&] {
		subscribe("sender='" + name + "',member='PropertiesChanged',path='" +
			  proxy_->path() + "'");
		subscribe("sender='" + name + "',interface='org.freedesktop.DBus.ObjectManager'");
		subscriptions_.push_back(
			daemon_.bus().watch_name(name, [action](bool) { action(); }));
	});
}

} // namespace tm163x
