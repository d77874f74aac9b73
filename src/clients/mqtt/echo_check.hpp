// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Tells whether the bridge's own messages get through the broker. It does no I/O.

#include <set>
#include <string>
#include <vector>

namespace tm163x::mqtt {

/**
 * A broker may drop a message in silence, so only one that comes back has surely been taken.
 *
 * | state   | means                               | ends with                              |
 * | heard   | all has come back                   | a topic to expect: waiting             |
 * | waiting | some has not, and gets one more try | the last echo: heard; silence: unheard |
 * | unheard | a few are sent again, now and then  | an echo: waiting, or heard             |
 */
class echo_check {
public:
	enum class state { heard, waiting, unheard };

	/// A message on @p topic has been sent, or is about to be.
	void expect(const std::string &topic);
	/// It has come back, or no longer can.
	void settle(const std::string &topic);
	/// Call this every two seconds. It returns the topics to send again.
	std::vector<std::string> tick();

	state now() const;
	const std::set<std::string> &missing() const { return missing_; }

private:
	std::set<std::string> missing_;
	/// Since the last echo.
	unsigned quiet_ticks_ = 0;
};

} // namespace tm163x::mqtt
