// SPDX-License-Identifier: MIT

#include "clients/mqtt/echo_check.hpp"

namespace tm163x::mqtt {
namespace {

/// The first may follow the sending at once, so this is four to six seconds.
constexpr unsigned ticks_until_unheard = 3;
constexpr unsigned ticks_between_probes = 5;

} // namespace

void echo_check::expect(const std::string &topic)
{
	if (missing_.empty())
		quiet_ticks_ = 0;
	missing_.insert(topic);
}

void echo_check::settle(const std::string &topic)
{
	if (missing_.erase(topic) > 0)
		quiet_ticks_ = 0;
}

std::vector<std::string> echo_check::tick()
{
	if (missing_.empty())
		return {};
	quiet_ticks_++;
	if (quiet_ticks_ == ticks_until_unheard - 1)
		return { missing_.begin(), missing_.end() };
	// The owner may mend the access list with no new connection. It has a rule for the states
	// and one for discovery, and these two topics are one of each if both are missing.
	if (quiet_ticks_ % ticks_between_probes == 0)
		return { *missing_.begin(), *missing_.rbegin() };
	return {};
}

echo_check::state echo_check::now() const
{
	if (missing_.empty())
		return state::heard;
	return quiet_ticks_ < ticks_until_unheard ? state::waiting : state::unheard;
}

} // namespace tm163x::mqtt
