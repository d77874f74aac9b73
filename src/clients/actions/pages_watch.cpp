// SPDX-License-Identifier: MIT

#include "clients/actions/pages_watch.hpp"

#include "tm163x/base/format.hpp"
#include "tm163x/config/bus_names.hpp"

namespace tm163x {
namespace {

/// A crash or an upgrade of the pages ends no page. But an alarm's sound must not play for ever if
/// they are stopped.
constexpr auto longest_absence = 10s;

} // namespace

pages_watch::pages_watch(daemon_proxy &daemon, callback on_news)
	: daemon_(daemon), on_news_(std::move(on_news)), retry_(daemon.loop(), [this] { fetch(); }),
	  absence_(daemon.loop(), [this] { set_started({}); })
{
	const std::string filter = fmt::format("sender='{}',member='StartedChanged'", pages_name);

	changes_ = daemon.bus().subscribe(filter, [this](sdbus::Message &) { fetch(); });
	restarts_ = daemon.bus().watch_name(
		pages_name, [this](const std::string &owner) { on_new_owner(owner); });
	on_new_owner(daemon.bus().owner_of(pages_name));
}

void pages_watch::on_new_owner(const std::string &owner)
{
	owner_ = owner;
	fetch_.reset();
	absence_.set(monotonic_now() + longest_absence);
	fetch();
}

void pages_watch::fetch()
{
	must_fetch_again_ = fetch_ != nullptr;
	if (fetch_ || owner_.empty())
		return;
	fetch_ = daemon_.start_call(owner_, calls::get_started(fetched_),
				    [this](const call_result &error) { on_fetched(error); });
}

void pages_watch::on_fetched(const call_result &error)
{
	fetch_.reset();
	if (error) {
		retry_.set(monotonic_now() + 1s);
		return;
	}
	if (fetched_) {
		absence_.set(never);
		set_started(*fetched_);
	}
	if (must_fetch_again_)
		fetch();
}

void pages_watch::set_started(const started_pages &started)
{
	started_ = started;
	on_news_();
}

} // namespace tm163x
