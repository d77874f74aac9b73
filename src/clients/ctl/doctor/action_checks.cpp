// SPDX-License-Identifier: MIT

// What `doctor` says of the actions. It runs none of them.

#include "clients/actions/actions.hpp"
#include "clients/ctl/doctor/checks.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

constexpr service_to_check actions_service{
	"actions", "nothing runs the actions; run: tm163xctl --session actions"
};

} // namespace

std::vector<finding> check_actions(const config &settings, daemon_proxy *daemon,
				   const arguments &args)
{
	std::vector<finding> findings;
	std::optional<action_failures> failures;
	const auto ask = [&] {
		failures = ask_actions_service(*daemon);
		return failures.has_value();
	};

	if (daemon && settings.has_actions())
		findings.push_back(check_service(actions_service, args, ask));

	for (const auto &[name, steps] : list_actions(settings)) {
		if (failures && failures->contains(name))
			findings.push_back(
				{ "actions", verdict::warning,
				  fmt::format("{}: the last time, {}", name, failures->at(name)) });
		else
			findings.push_back({ "actions", verdict::ok,
					     fmt::format("{}: {}", name, describe(steps)) });
	}
	return findings;
}

} // namespace tm163x::ctl
