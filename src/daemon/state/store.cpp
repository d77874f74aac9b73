// SPDX-License-Identifier: MIT

#include "daemon/state/store.hpp"

#include <cstdlib>
#include <system_error>
#include <utility>

#include <unistd.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {

state_store::state_store(event_loop &loop, std::function<saved_state()> collect)
	: collect_(std::move(collect)), timer_(loop, [this] { flush(); })
{
	if (const char *directory = std::getenv("RUNTIME_DIRECTORY"))
		path_ = std::string(directory) + "/state.toml";
}

saved_state state_store::load() const
{
	if (path_.empty() || !path_exists(path_))
		return {};
	try {
		return parse_state(read_file(path_, SIZE_MAX), path_);
	} catch (const std::runtime_error &error) {
		log(log_level::warning,
		    std::string("the saved state is unreadable, and is not used: ") + error.what());
		return {};
	}
}

void state_store::touch()
{
	if (path_.empty() || needs_write_)
		return;
	needs_write_ = true;
	timer_.set(next_write_);
}

void state_store::flush()
{
	if (!needs_write_)
		return;
	needs_write_ = false;
	try {
		replace_file(path_, format_state(collect_()));
		last_write_failed_ = false;
	} catch (const std::system_error &error) {
		if (!last_write_failed_)
			log(log_level::warning,
			    std::string("cannot save the state: ") + error.what());
		last_write_failed_ = true;
	}
	next_write_ = monotonic_now() + 1s;
}

} // namespace tm163x
