// SPDX-License-Identifier: MIT

#include "tm163x/pages/pages_object.hpp"

#include "Pages1_adaptor.hpp"
#include "tm163x/bus/names.hpp"
#include "tm163x/bus/sdbus.hpp"

namespace tm163x {
namespace {

class pages_object final : public sdbus::AdaptorInterfaces<org::tm163x::Pages1_adaptor> {
public:
	pages_object(bus_connection &bus, std::function<std::vector<page_reading>()> readings)
		: AdaptorInterfaces(bus.get(), sdbus::ObjectPath(pages_path)),
		  readings_(std::move(readings))
	{
		registerAdaptor();
	}

	~pages_object() { unregisterAdaptor(); }

private:
	std::vector<reading_row> GetReadings() override
	{
		std::vector<reading_row> rows;

		for (const auto &[display, page, ok, detail] : readings_())
			rows.emplace_back(display, page, ok, detail);
		return rows;
	}

	std::function<std::vector<page_reading>()> readings_;
};

} // namespace

bus_handle export_pages(bus_connection &bus, std::function<std::vector<page_reading>()> readings)
{
	return std::make_shared<pages_object>(bus, std::move(readings));
}

} // namespace tm163x
