// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Passes a display's key signals on to a client, with one release for each press even if the
/// daemon is killed while a key is down.

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>

namespace tm163x {

struct key_signal {
	std::string event;
	unsigned key;
	std::string name;
	std::uint64_t monotonic_usec;
};

class key_relay {
public:
	/// May be empty.
	std::function<void(const key_signal &)> on_key;

	void pass_on(const key_signal &signal);
	/// Gives a release for each key that is down. Call it when the daemon or the bus has gone.
	void release_all();

private:
	/// The name of each key that is down, by its number.
	std::map<unsigned, std::string> keys_down_;
	/// The keys that release_all() has released, and that have not been pressed since. The next
	/// daemon may find one still down before it can be heard, and so send only its release.
	std::set<unsigned> released_early_;
};

} // namespace tm163x
