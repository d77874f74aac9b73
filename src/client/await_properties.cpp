// SPDX-License-Identifier: MIT

#include "tm163x/client/await_properties.hpp"

namespace tm163x {

variant_map await_properties(daemon_proxy &daemon, const std::string &path,
			     const std::string &interface)
{
	bool answered = false;
	variant_map properties;
	std::optional<failure> refusal;

	daemon.guard([&] {
		const auto object =
			sdbus::createProxy(daemon.bus().get(), service_name(daemon.address()),
					   sdbus::ObjectPath(path));

		object->callMethodAsync("GetAll")
			.onInterface("org.freedesktop.DBus.Properties")
			.withArguments(interface)
			.uponReplyInvoke([&](const reply_error error, const variant_map &reply) {
				answered = true;
				properties = reply;
				if (error)
					refusal = daemon.explain(error->getName(),
								 error->getMessage());
			});
		daemon.loop().run_until([&] { return answered; });
	});
	if (refusal)
		throw failure(*refusal);
	return properties;
}

} // namespace tm163x
