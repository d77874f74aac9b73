// SPDX-License-Identifier: MIT

#include "tm163x/mqtt/mqtt_object.hpp"

#include "Mqtt1_adaptor.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/bus/sdbus.hpp"

namespace tm163x::mqtt {

class mqtt_object::adaptor final : public sdbus::AdaptorInterfaces<org::tm163x::Mqtt1_adaptor> {
public:
	adaptor(bus_connection &bus, page_topics &topics, std::function<bridge_status()> status)
		: AdaptorInterfaces(bus.get(), sdbus::ObjectPath(mqtt_path)), topics_(topics),
		  status_(std::move(status))
	{
		registerAdaptor();
	}

	~adaptor() { unregisterAdaptor(); }

private:
	std::tuple<bool, std::string> GetStatus() override
	{
		const bridge_status status = status_();

		return { status.is_connected, valid_utf8(status.detail) };
	}

	std::tuple<bytes, std::uint64_t> GetMessage(const std::string &topic) override
	{
		const auto newest = topics_.fetch(topic);

		if (!newest)
			return { bytes{}, 0 };
		return { bytes(newest->payload.begin(), newest->payload.end()),
			 to_usec(newest->arrived) };
	}

	page_topics &topics_;
	std::function<bridge_status()> status_;
};

mqtt_object::mqtt_object(bus_connection &bus, page_topics &topics,
			 std::function<bridge_status()> status)
	: adaptor_(std::make_unique<adaptor>(bus, topics, std::move(status)))
{
}

mqtt_object::~mqtt_object() = default;

void mqtt_object::announce(const std::string &topic)
{
	try_send([&] { adaptor_->emitMessageArrived(topic); });
}

} // namespace tm163x::mqtt
