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
	: daemon_(daemon), listeners_(std::move(actions)), contact_(heartbeat),
	  next_step_(daemon.loop(), [this] { step(); })
{
	const std::string reload_filter = fmt::format(
		"sender='{}',path='{}',member='PropertiesChanged'", bus_name, root_path);

	restarts_ = daemon.bus().watch_name(
		bus_name, [this](const std::string &owner) { on_new_owner(owner); });
	reloads_ = daemon.bus().subscribe(reload_filter, [this](sdbus::Message &signal) {
		if (header_field(signal.getSender()) != owner_)
			return;
		greet();
	});
	owner_ = daemon.bus().owner_of(bus_name);
	greet();
}

void follower::on_new_owner(const std::string &owner)
{
	owner_ = owner;
	question_.reset();
	contact_.daemon_left();
	if (!owner.empty())
		contact_.greet(monotonic_now());
	step();
}

void follower::greet()
{
	question_.reset();
	if (!owner_.empty())
		contact_.greet(monotonic_now());
	next_step_.run_soon();
}

void follower::step()
{
	ask(contact_.advance(monotonic_now()));

	const bool has_changed = std::exchange(last_state_, state()) != state();

	if (has_changed && contact_.is_lost())
		on_lost();
	start_next_call(/*has_just_answered=*/false);
	next_step_.set(contact_.deadline());
}

void follower::ask(contact::question question)
{
	// This gives a handler that goes on with @p next_part if the question has been answered.
	const auto if_answered = [this](const callback &next_part) {
		return [this, next_part](const call_result &error) {
			if (error)
				contact_.question_failed(monotonic_now());
			else
				next_part();
			step();
		};
	};
	const auto on_ping = if_answered([this] {
		contact_.question_answered(monotonic_now());
		start_next_call(/*has_just_answered=*/true);
	});
	const auto on_displays = if_answered([this] { on_greeted(); });
	const auto on_daemon = if_answered([this, on_displays] {
		question_ =
			daemon_.start_call(owner_, calls::list_displays(displays_), on_displays);
	});

	if (question == contact::question::ping)
		question_ = daemon_.start_call(owner_, calls::ping(), on_ping);
	else if (question == contact::question::greeting)
		question_ =
			daemon_.start_call(owner_, calls::read_daemon(daemon_state_), on_daemon);
}

void follower::on_greeted()
{
	const std::vector<display_state> displays = std::exchange(displays_, {});
	const auto has_no_display = [&](const queued_call &wanted) {
		return std::none_of(
			displays.begin(), displays.end(),
			[&](const display_state &each) { return each.name == wanted.display; });
	};

	contact_.question_answered(monotonic_now());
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

bus_handle follower::start_call(const method_call &wanted, result_handler on_end)
{
	return daemon_.start_call(
		owner_, wanted, [this, on_end = std::move(on_end)](const call_result &error) {
			if (is_unanswered(error) && state() == contact_state::ready)
				greet();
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
	if (wanted.is_transient && contact_.is_lost()) {
		wanted.on_end(too_late());
		return;
	}
	calls_.push(std::move(wanted), limit);
	next_step_.run_soon();
}

/// A call cannot be taken back. A daemon that hangs would make a transient one when it goes on,
/// however late that is, so such a call is sent only on the heels of an answer.
void follower::start_next_call(bool has_just_answered)
{
	const queued_call *next = calls_.next();

	if (!next || state() != contact_state::ready)
		return;
	if (next->is_transient && !has_just_answered) {
		contact_.ping(monotonic_now());
		return;
	}
	contact_.set_call_waiting(true, monotonic_now());
	calls_.start_next([this](const call_result &result) { on_call_end(result); });
}

void follower::on_call_end(const call_result &result)
{
	// The daemon may yet make a call that it has not answered.
	const bool can_be_repeated = is_unanswered(result) && !calls_.open_call()->is_transient;
	// A reload has overtaken the call, and the greeting will tell whether it is still wanted.
	const bool was_overtaken =
		result && result->why == cause::bad_input && state() == contact_state::greeting;

	contact_.set_call_waiting(false, monotonic_now());
	if (can_be_repeated || was_overtaken)
		calls_.put_back();
	else
		calls_.finish(result);
	step();
}

const char *describe_loss(contact_state state)
{
	return state == contact_state::absent ? "tm163xd is not running"
					      : "tm163xd does not answer";
}

} // namespace tm163x
