// SPDX-License-Identifier: MIT

#include "clients/client/bridge_proxy.hpp"

#include <utility>

#include "clients/client/rows.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {

namespace {

std::string advice_for(const failure &refusal)
{
	if (refusal.why == cause::denied)
		return "the bus does not allow it; reinstall the package tm163xd-mqtt";
	return refusal.what();
}

method_call get_feed(const std::string &name, feed_state &result)
{
	const auto write = [name](sdbus::Message &call) { call << name; };
	const auto read = [&result](sdbus::Message &reply) {
		std::vector<message_row> rows;

		reply >> rows >> result.count_for_others >> result.last_for_others >>
			result.is_connected;
		for (const message_row &row : rows) {
			const bytes &payload = std::get<0>(row);

			result.messages.push_back({ { payload.begin(), payload.end() },
						    instant(microseconds(std::get<1>(row))) });
		}
	};

	return { mqtt_path, mqtt_private_interface, "GetFeed", write, read };
}

} // namespace

std::optional<bridge_status> ask_bridge(daemon_proxy &daemon)
{
	bridge_status status;
	const auto read = [&](sdbus::Message &reply) {
		reply >> status.is_connected >> status.detail;
	};
	const auto read_access = [&](sdbus::Message &reply) {
		reply >> status.is_checking >> status.access_problem >> status.access_list;
	};

	if (daemon.bus().owner_of(mqtt_name).empty())
		return std::nullopt;
	daemon.call({ mqtt_path, mqtt_private_interface, "GetAccess", nullptr, read_access },
		    mqtt_name);
	daemon.call({ mqtt_path, mqtt_name, "GetStatus", nullptr, read }, mqtt_name);
	return status;
}

feed_state ask_for_feed(daemon_proxy &daemon, const std::string &name)
{
	feed_state feed;

	if (!daemon.bus().owner_of(mqtt_name).empty())
		daemon.call(get_feed(name, feed), mqtt_name);
	return feed;
}

feed_fetcher::feed_fetcher(daemon_proxy &daemon)
	: daemon_(daemon), next_fetch_(daemon.loop(), [this] { fetch_next(); })
{
}

subscription feed_fetcher::listen(const std::string &feed, listener action)
{
	const auto place = subscribers_.insert(subscribers_.end(), { feed, std::move(action) });

	if (!arrivals_)
		subscribe_to_bridge();
	want(feed);
	return subscription([this, place] { subscribers_.erase(place); });
}

void feed_fetcher::subscribe_to_bridge()
{
	const std::string filter = fmt::format("sender='{}',member='FeedChanged'", mqtt_name);

	arrivals_ = daemon_.bus().subscribe(filter, [this](sdbus::Message &signal) {
		std::string feed;

		signal >> feed;
		for (const subscriber &each : subscribers_)
			if (each.feed == feed)
				want(feed);
	});
	bridge_.emplace(daemon_.bus(), mqtt_name, [this] {
		for (const subscriber &each : subscribers_)
			want(each.feed);
	});
}

void feed_fetcher::want(const std::string &feed)
{
	if (!contains(wanted_, feed))
		wanted_.push_back(feed);
	next_fetch_.run_soon();
}

void feed_fetcher::fetch_next()
{
	if (fetch_ || wanted_.empty() || !bridge_)
		return;
	if (bridge_->is_absent()) {
		for (const std::string &feed : std::exchange(wanted_, {}))
			deliver(feed, {}, monotonic_now());
		return;
	}

	const std::string feed = wanted_.front();

	wanted_.pop_front();
	fetch_ = daemon_.start_call(
		bridge_->get(), get_feed(feed, fetched_),
		[this, feed, asked_at = monotonic_now()](const call_result &error) {
			on_fetched(feed, asked_at, error);
		});
}

void feed_fetcher::on_fetched(const std::string &feed, instant asked_at, const call_result &error)
{
	fetch_.reset();
	if (error) {
		// A bridge that has ended is in its own log.
		if (error->why != cause::not_running &&
		    std::exchange(last_refusal_, error->what()) != error->what())
			log(log_level::warning,
			    fmt::format("cannot get the messages of topics from tm163x-mqtt: {}",
					advice_for(*error)));
		deliver(feed, {}, asked_at);
		// The bridge announces nothing more on this feed until it is fetched.
		want(feed);
		next_fetch_.set(monotonic_now() + 1s);
		return;
	}
	last_refusal_.clear();
	deliver(feed, std::exchange(fetched_, {}), asked_at);
	fetch_next();
}

void feed_fetcher::deliver(const std::string &feed, const feed_state &state, instant asked_at)
{
	for (const subscriber &each : subscribers_)
		if (each.feed == feed)
			each.action(state, asked_at);
}

} // namespace tm163x
