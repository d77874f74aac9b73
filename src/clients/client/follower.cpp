// SPDX-License-Identifier: MIT

#include "clients/client/follower.hpp"

#include <algorithm>
#include <utility>

#include "tm163x/base/bus/sdbus.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x {
namespace {

failure too_late()
{
	return { cause::other, "tm163xd is stopped or does not answer, and this would show late" };
}

bool is_unanswered(const call_result &result)
{
	return result && result->why == cause::not_running;
}

} // namespace

follower::follower(daemon_proxy &daemon, listeners actions, std::optional<milliseconds> heartbeat)
	: daemon_(daemon), listeners_(std::move(actions)), monitor_(heartbeat),
	  owner_(daemon.bus(), bus_name, [this] { on_new_owner(); }),
	  next_step_(daemon.loop(), [this] { step(); })
{
	const std::string reload_filter = fmt::format(
		"sender='{}',path='{}',member='PropertiesChanged'", bus_name, root_path);

	reloads_ = daemon.bus().subscribe(reload_filter, [this](sdbus::Message &signal) {
		if (header_field(signal.getSender()) != owner_.get())
			return;
		start_handshake();
	});
	start_handshake();
}

void follower::on_new_owner()
{
	request_.reset();
	monitor_.daemon_left();
	if (!owner_.is_absent())
		monitor_.start_handshake(monotonic_now());
	step();
}

void follower::start_handshake()
{
	request_.reset();
	if (!owner_.is_absent())
		monitor_.start_handshake(monotonic_now());
	next_step_.run_soon();
}

void follower::step()
{
	ask(monitor_.advance(monotonic_now()));

	const bool has_changed = std::exchange(last_state_, state()) != state();

	if (has_changed && monitor_.is_lost())
		on_lost();
	start_next_call(/*has_just_answered=*/false);
	next_step_.set(monitor_.deadline());
}

void follower::ask(connection_monitor::request request)
{
	// This gives a handler that goes on with @p next_part if the request has been answered.
	const auto if_answered = [this](const callback &next_part) {
		return [this, next_part](const call_result &error) {
			if (error)
				monitor_.request_failed(monotonic_now());
			else
				next_part();
			step();
		};
	};
	const auto on_ping = if_answered([this] {
		monitor_.request_answered(monotonic_now());
		start_next_call(/*has_just_answered=*/true);
	});
	const auto on_displays = if_answered([this] { on_handshake_done(); });
	const auto on_daemon = if_answered([this, on_displays] {
		request_ = daemon_.start_call(owner_.get(), calls::list_displays(displays_),
					      on_displays);
	});

	if (request == connection_monitor::request::ping)
		request_ = daemon_.start_call(owner_.get(), calls::ping(), on_ping);
	else if (request == connection_monitor::request::handshake)
		request_ = daemon_.start_call(owner_.get(), calls::read_daemon(daemon_state_),
					      on_daemon);
}

void follower::on_handshake_done()
{
	const std::vector<display_state> displays = std::exchange(displays_, {});
	const auto has_no_display = [&](const queued_call &wanted) {
		return std::none_of(
			displays.begin(), displays.end(),
			[&](const display_state &each) { return each.name == wanted.display; });
	};

	monitor_.request_answered(monotonic_now());
	if (listeners_.on_answer)
		listeners_.on_answer(daemon_state_, displays);
	calls_.fail_waiting(has_no_display,
			    { cause::bad_input, "the display has left the config" });
}

void follower::on_lost()
{
	if (listeners_.on_loss)
		listeners_.on_loss(state());
	calls_.fail_waiting([](const queued_call &wanted) { return wanted.is_transient; },
			    too_late());
}

pending_call follower::start_call(const method_call &wanted, result_handler on_end)
{
	return daemon_.start_call(
		owner_.get(), wanted, [this, on_end = std::move(on_end)](const call_result &error) {
			if (is_unanswered(error) && state() == connection_state::ready)
				start_handshake();
			on_end(error);
		});
}

call_start follower::to_start(method_call wanted)
{
	return [this, wanted = std::move(wanted)](const result_handler &on_end) {
		return start_call(wanted, on_end);
	};
}

void follower::enqueue(queued_call wanted, std::size_t limit)
{
	if (wanted.is_transient && monitor_.is_lost()) {
		wanted.on_end(too_late());
		return;
	}
	calls_.push(std::move(wanted), limit);
	next_step_.run_soon();
}

/// A call cannot be taken back. A daemon that hangs would make a transient one when it goes on,
/// however late that is, so such a call is sent only just after a ping has been answered.
void follower::start_next_call(bool has_just_answered)
{
	const queued_call *next = calls_.next();

	if (!next || state() != connection_state::ready)
		return;
	if (next->is_transient && !has_just_answered) {
		monitor_.ping(monotonic_now());
		return;
	}
	monitor_.set_call_waiting(true, monotonic_now());
	calls_.start_next([this](const call_result &result) { on_call_end(result); });
}

void follower::on_call_end(const call_result &result)
{
	// The daemon may yet make a call that it has not answered.
	const bool can_be_repeated = is_unanswered(result) && !calls_.open_call()->is_transient;
	// A reload has overtaken the call, and the handshake will tell whether it is still wanted.
	const bool was_overtaken =
		result && result->why == cause::bad_input && state() == connection_state::handshake;

	monitor_.set_call_waiting(false, monotonic_now());
	if (can_be_repeated || was_overtaken)
		calls_.put_back();
	else
		calls_.finish(result);
	step();
}

const char *describe_loss(connection_state state)
{
	return state == connection_state::absent ? "tm163xd is not running"
						 : "tm163xd does not answer";
}

} // namespace tm163x
