// SPDX-License-Identifier: MIT

#include "clients/actions/actions.hpp"

#include "ActionsPrivate1_adaptor.hpp"
#include "tm163x/base/bus/adaptor.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

class actions_object final : public bus_adaptor<org::tm163x::ActionsPrivate1_adaptor>,
			     public bus_object {
public:
	actions_object(bus_connection &bus, const action_failures &failures)
		: bus_adaptor(bus, actions_path), failures_(failures)
	{
	}

private:
	action_failures GetReports() override
	{
		action_failures rows;

		for (const auto &[name, reason] : failures_)
			rows[valid_utf8(name)] = valid_utf8(reason);
		return rows;
	}

	const action_failures &failures_;
};

} // namespace

std::unique_ptr<bus_object> export_actions(bus_connection &bus, const action_failures &failures)
{
	return std::make_unique<actions_object>(bus, failures);
}

std::optional<action_failures> ask_actions_service(daemon_proxy &daemon)
{
	action_failures failures;
	const auto read = [&](sdbus::Message &reply) { reply >> failures; };

	if (daemon.bus().owner_of(actions_name).empty())
		return std::nullopt;
	daemon.call({ actions_path, actions_private_interface, "GetReports", nullptr, read },
		    actions_name);
	return failures;
}

} // namespace tm163x
