// SPDX-License-Identifier: MIT
#include "clients/mqtt/topic_probe.hpp"

#include <poll.h>
#include <random>
#include <utility>

#include "tm163x/base/format.hpp"

namespace tm163x::mqtt {

namespace {

constexpr auto longest_wait = 2s;

/// A status of `online` may be left over from a broker's crash, or from our own dead connection.
/// But a bridge that is alive answers a command for a display that it does not have.
bool does_other_bridge_answer(session &probe, const topic_names &topics,
			      const std::string &no_display)
{
	std::size_t subscriptions = 0;
	bool has_asked = false;
	bool was_answered = false;
	const auto on_message = [&](const message &received) {
		if (received.topic == topics.error(no_display))
			was_answered = true;
		else if (received.payload == "online" && !std::exchange(has_asked, true))
			probe.publish(topics.of(no_display, "follow_schedule"), "?",
				      /*retain=*/false);
	};
	const instant deadline = monotonic_now() + longest_wait;

	// A broker answers the last of these after it has sent the status that it retains.
	probe.subscribe(topics.error(no_display));
	probe.subscribe(topics.status());
	probe.subscribe(topics.error(no_display));
	while (!was_answered && (has_asked || subscriptions < 3) && monotonic_now() < deadline) {
		pollfd socket{ probe.socket(), POLLIN, 0 };

		poll(&socket, 1, 100);
		probe.exchange(on_message);
		subscriptions += probe.take_answers().size();
	}
	probe.log_out();
	return was_answered;
}

} // namespace

void check_topic_is_free(const login_details &login, const std::atomic<bool> &is_abandoned)
{
	const std::string name = fmt::format("probe{:08x}", std::random_device()());
	login_details probe_login = login;

	probe_login.client_id += '-' + name;
	probe_login.has_will = false;
	try {
		session probe(probe_login, is_abandoned);

		if (!does_other_bridge_answer(probe, login.topics, name))
			return;
	} catch (const broker_failure &) {
		// The broker may let in only the real client id. The login tells of any other
		// cause.
		return;
	}
	throw broker_failure(fmt::format("another machine uses the topic {} on {}, so this one "
					 "stays away; give it its own, such as "
					 "topic = \"tm163x/kitchen\" under [mqtt]",
					 login.topics.base, describe(login.settings.broker)));
}

} // namespace tm163x::mqtt
