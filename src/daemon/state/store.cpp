// SPDX-License-Identifier: MIT

#include "daemon/state/store.hpp"

namespace tm163x {

namespace {

constexpr const char *state_file = "state.toml";

} // namespace

state_store::state_store(event_loop &loop, std::function<saved_state()> collect)
	: folder_(loop), collect_(std::move(collect)), timer_(loop, [this] { flush(); })
{
}

saved_state state_store::load() const
{
	saved_state state;

	folder_.load(state_file, [&](const std::string &text) {
		state = parse_state(text, folder_.path_of(state_file));
	});
	return state;
}

void state_store::touch()
{
	if (!folder_.exists() || needs_write_)
		return;
	needs_write_ = true;
	timer_.set(next_write_);
}

void state_store::flush()
{
	if (!needs_write_)
		return;
	needs_write_ = false;
	folder_.save(state_file, format_state(collect_()));
	next_write_ = monotonic_now() + 1s;
}

} // namespace tm163x
