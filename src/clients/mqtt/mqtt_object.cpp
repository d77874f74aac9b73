// SPDX-License-Identifier: MIT

#include "clients/mqtt/mqtt_object.hpp"

#include "Mqtt1_adaptor.hpp"
#include "MqttPrivate1_adaptor.hpp"
#include "clients/client/rows.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x::mqtt {

class mqtt_object::adaptor final
	: public sdbus::AdaptorInterfaces<org::tm163x::Mqtt1_adaptor,
					  org::tm163x::MqttPrivate1_adaptor> {
public:
	adaptor(bus_connection &bus, page_feeds &feeds, std::function<bridge_status()> status)
		: AdaptorInterfaces(bus.get(), sdbus::ObjectPath(mqtt_path)), feeds_(feeds),
		  status_(std::move(status))
	{
		registerAdaptor();
	}

	~adaptor() { unregisterAdaptor(); }

	void announce_news()
	{
		const page_feeds::news news = feeds_.take_news();

		for (const std::string &name : news.feeds)
			emitFeedChanged(name);
		for (const std::string &filter : news.filters)
			emitMessageArrived(filter);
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

	std::tuple<std::vector<message_row>, std::uint64_t, std::string>
	GetFeed(const std::string &name) override
	{
		const feed_state feed = feeds_.fetch_feed(name);

		return { to_rows(feed.messages), feed.count_for_others,
			 valid_utf8(feed.last_for_others) };
	}

	page_feeds &feeds_;
	std::function<bridge_status()> status_;
};

mqtt_object::mqtt_object(bus_connection &bus, page_feeds &feeds,
			 std::function<bridge_status()> status)
	: adaptor_(std::make_unique<adaptor>(bus, feeds, std::move(status)))
{
}

mqtt_object::~mqtt_object() = default;

void mqtt_object::announce_news()
{
	try_send([&] { adaptor_->announce_news(); });
}

} // namespace tm163x::mqtt
