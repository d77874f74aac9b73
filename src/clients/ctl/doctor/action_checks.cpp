// SPDX-License-Identifier: MIT

// What `doctor` says of the actions. It runs none of them.

#include "clients/ctl/doctor/action_checks.hpp"

#include "clients/actions/actions.hpp"
#include "tm163x/base/format.hpp"

namespace tm163x::ctl {
namespace {

/// Adds what the service knows to @p failures.
finding check_actions_service(daemon_proxy &daemon, const arguments &args,
			      action_failures &failures)
{
	try {
		const auto answer = ask_actions_service(daemon);

		if (!answer && args.session)
			return { "actions", verdict::failed,
				 "nothing runs the actions; run: tm163xctl --session actions" };
		if (!answer)
			return { "actions", verdict::failed, advice_to_start("tm163x-actions") };
		failures = *answer;
	} catch (const failure &error) {
		if (error.why != cause::denied)
			return { "actions", verdict::failed, advice_to_restart("tm163x-actions") };
	}
	return { "actions", verdict::ok, "tm163x-actions is running" };
}

} // namespace

std::vector<finding> check_actions(const config &settings, daemon_proxy *daemon,
				   const arguments &args)
{
	std::vector<finding> findings;
	action_failures failures;

	if (daemon && settings.has_actions())
		findings.push_back(check_actions_service(*daemon, args, failures));

	for (const auto &[name, steps] : list_actions(settings)) {
		if (failures.contains(name))
			findings.push_back(
				{ "actions", verdict::warning,
				  fmt::format("{}: the last time, {}", name, failures.at(name)) });
		else
			findings.push_back({ "actions", verdict::ok,
					     fmt::format("{}: {}", name, describe(steps)) });
	}
	return findings;
}

} // namespace tm163x::ctl
