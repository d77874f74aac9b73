// SPDX-License-Identifier: MIT

#include "clients/mqtt/mqtt_object.hpp"

#include "Mqtt1_adaptor.hpp"
#include "MqttPrivate1_adaptor.hpp"
#include "clients/client/rows.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x::mqtt {
namespace {

class mqtt_object final
	: public bus_adaptor<org::tm163x::Mqtt1_adaptor, org::tm163x::MqttPrivate1_adaptor>,
	  public exported_bridge {
public:
	mqtt_object(bus_connection &bus, page_feeds &feeds, std::function<bridge_status()> status)
		: bus_adaptor(bus, mqtt_path), feeds_(feeds), status_(std::move(status))
	{
	}

	void announce_news() override
	{
		const page_feeds::news news = feeds_.take_news();

		for (const std::string &name : news.feeds)
			try_send([&] { emitFeedChanged(name); });
		for (const std::string &filter : news.filters)
			try_send([&] { emitMessageArrived(filter); });
	}

private:
	std::tuple<bool, std::string> GetStatus() override
	{
		const bridge_status status = status_();

		return { status.is_connected, valid_utf8(status.detail) };
	}

	std::tuple<bool, std::string, std::vector<std::string>> GetAccess() override
	{
		const bridge_status status = status_();

		return { status.is_checking, valid_utf8(status.access_problem),
			 status.access_list };
	}

	static std::vector<message_row> to_rows(const std::vector<topic_message> &messages)
	{
		std::vector<message_row> rows;

		rows.reserve(messages.size());
		for (const auto &[payload, arrived] : messages)
			rows.emplace_back(bytes(payload.begin(), payload.end()), to_usec(arrived));
		return rows;
	}

	std::vector<message_row> GetMessages(const std::string &topic) override
	{
		return to_rows(feeds_.fetch_recent(topic));
	}

	std::tuple<std::vector<message_row>, std::uint64_t, std::string, bool>
	GetFeed(const std::string &name) override
	{
		const feed_state feed = feeds_.fetch_feed(name);

		return { to_rows(feed.messages), feed.count_for_others,
			 valid_utf8(feed.last_for_others), feed.is_connected };
	}

	page_feeds &feeds_;
	std::function<bridge_status()> status_;
};

} // namespace

std::unique_ptr<exported_bridge> export_bridge(bus_connection &bus, page_feeds &feeds,
					       std::function<bridge_status()> status)
{
	return std::make_unique<mqtt_object>(bus, feeds, std::move(status));
}

} // namespace tm163x::mqtt
