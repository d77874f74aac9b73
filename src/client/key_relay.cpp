// SPDX-License-Identifier: MIT

#include "tm163x/client/key_relay.hpp"

#include "tm163x/base/time.hpp"

namespace tm163x {

void key_relay::pass_on(const key_signal &signal)
{
	if (signal.event == "pressed") {
		keys_down_[signal.key] = signal.name;
		released_early_.erase(signal.key);
	} else if (signal.event == "released") {
		if (released_early_.contains(signal.key))
			return;
		keys_down_.erase(signal.key);
	}
	if (on_key)
		on_key(signal);
}

void key_relay::release_all()
{
	for (const auto &[key, name] : keys_down_) {
		released_early_.insert(key);
		if (on_key)
			on_key({ "released", key, name, to_usec(monotonic_now()) });
	}
	keys_down_.clear();
}

} // namespace tm163x
