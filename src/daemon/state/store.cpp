// SPDX-License-Identifier: MIT

#include "daemon/state/store.hpp"

namespace tm163x {

state_store::state_store(event_loop &loop, std::function<saved_state()> collect)
	: collect_(std::move(collect)), timer_(loop, [this] { flush(); })
{
}

saved_state state_store::load() const
{
	saved_state state;

	file_.load(SIZE_MAX,
		   [&](const std::string &text) { state = parse_state(text, file_.path()); });
	return state;
}

void state_store::touch()
{
	if (file_.path().empty() || needs_write_)
		return;
	needs_write_ = true;
	timer_.set(next_write_);
}

void state_store::flush()
{
	if (!needs_write_)
		return;
	needs_write_ = false;
	file_.save(format_state(collect_()));
	next_write_ = monotonic_now() + 1s;
}

} // namespace tm163x
