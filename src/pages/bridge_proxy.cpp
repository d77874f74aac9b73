// SPDX-License-Identifier: MIT

#include "tm163x/pages/bridge_proxy.hpp"

#include <algorithm>
#include <list>

#include "tm163x/bus/names.hpp"
#include "tm163x/pages/bus_rows.hpp"

namespace tm163x {
namespace {

std::unique_ptr<sdbus::IProxy> make_bridge_proxy(daemon_proxy &daemon)
{
	return sdbus::createProxy(daemon.bus().get(), service_name(mqtt_name),
				  sdbus::ObjectPath(mqtt_path));
}

} // namespace

std::optional<bridge_status> ask_bridge(daemon_proxy &daemon)
{
	bridge_status status;

	if (!daemon.has_owner(mqtt_name))
		return std::nullopt;
	daemon.guard([&] {
		make_bridge_proxy(daemon)
			->callMethod("GetStatus")
			.onInterface(mqtt_name)
			.storeResultsTo(status.is_connected, status.detail);
	});
	return status;
}

/// It fetches one topic at a time, since the system bus limits how many calls may wait.
class topic_feed::connection {
public:
	explicit connection(daemon_proxy &daemon)
		: daemon_(daemon), proxy_(make_bridge_proxy(daemon)),
		  next_step_(daemon.loop(), [this] { step(); })
	{
		const std::string rule =
			std::string("type='signal',member='MessageArrived',sender='") + mqtt_name +
			"'";

		arrivals_ = add_match(daemon.bus().get(), rule,
				      [this](auto &&signal) { on_arrival(signal); });
		restarts_ = daemon.bus().watch_name(mqtt_name, [this](bool runs) {
			bridge_runs_ = runs;
			for (const auto &each : subscribers_)
				want(each.topic);
		});
		bridge_runs_ = daemon.has_owner(mqtt_name);
	}

	bus_handle add(const std::string &topic, listener action)
	{
		const auto place =
			subscribers_.insert(subscribers_.end(), { topic, std::move(action) });

		want(topic);
		return { nullptr, [this, place](void *) { subscribers_.erase(place); } };
	}

private:
	struct subscriber {
		std::string topic;
		listener action;
		/// When the last message that it was given arrived. It is 0 before the first.
		std::uint64_t last_usec = 0;
	};

	struct answer {
		std::string topic;
		std::vector<message_row> messages;
	};

	void on_arrival(sdbus::Message &signal)
	{
		std::string topic;

		try {
			signal >> topic;
		} catch (const sdbus::Error &) {
			// Anyone can send a signal straight to us, with any arguments.
		}
		for (const auto &each : subscribers_)
			if (each.topic == topic)
				want(topic);
	}

	void want(const std::string &topic)
	{
		if (std::find(wanted_.begin(), wanted_.end(), topic) == wanted_.end())
			wanted_.push_back(topic);
		next_step_.set(instant{});
	}

	/// This runs from a timer, since code that may throw must not run inside the bus library.
	void step()
	{
		if (answer_)
			for (const message_row &message : answer_->messages)
				deliver(answer_->topic, message);
		answer_.reset();
		// A call would make the bus start a bridge that has been stopped on purpose.
		if (is_fetching_ || wanted_.empty() || !bridge_runs_)
			return;
		daemon_.guard([&] { fetch(wanted_.front()); });
		wanted_.pop_front();
	}

	void fetch(const std::string &topic)
	{
		is_fetching_ = true;
		proxy_->callMethodAsync("GetMessages")
			.onInterface(mqtt_name)
			.withArguments(topic)
			.uponReplyInvoke([this, topic](const reply_error error,
						       const std::vector<message_row> &messages) {
				is_fetching_ = false;
				if (error) {
					// The bridge announces nothing more on this topic until it
					// is fetched.
					want(topic);
					next_step_.set(monotonic_now() + 1s);
					return;
				}
				answer_ = { topic, messages };
				next_step_.set(instant{});
			});
	}

	void deliver(const std::string &topic, const message_row &message)
	{
		const bytes &payload = std::get<0>(message);
		const std::uint64_t arrived_usec = std::get<1>(message);

		for (auto &each : subscribers_) {
			if (each.topic != topic || arrived_usec <= each.last_usec)
				continue;
			each.last_usec = arrived_usec;
			each.action({ { payload.begin(), payload.end() },
				      instant(microseconds(arrived_usec)) });
		}
	}

	daemon_proxy &daemon_;
	std::unique_ptr<sdbus::IProxy> proxy_;
	timer next_step_;
	bus_handle arrivals_;
	bus_handle restarts_;
	std::list<subscriber> subscribers_;
	/// The topics to fetch, oldest first.
	std::list<std::string> wanted_;
	std::optional<answer> answer_;
	bool bridge_runs_ = false;
	bool is_fetching_ = false;
};

topic_feed::topic_feed(daemon_proxy &daemon) : daemon_(daemon) {}

topic_feed::~topic_feed() = default;

bus_handle topic_feed::listen(const std::string &topic, listener action)
{
	if (!connection_)
		daemon_.guard([&] { connection_ = std::make_unique<connection>(daemon_); });
	return connection_->add(topic, std::move(action));
}

} // namespace tm163x
