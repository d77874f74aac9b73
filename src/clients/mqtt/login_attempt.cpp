// SPDX-License-Identifier: MIT

#include "clients/mqtt/login_attempt.hpp"

#include <mutex>
#include <thread>

#include "clients/mqtt/topic_probe.hpp"
#include "tm163x/base/wakeup.hpp"

namespace tm163x::mqtt {

struct login_attempt::shared_part {
	std::atomic<bool> is_abandoned = false;
	wakeup ended;

	/// Guards the two below, one of which the thread sets.
	std::mutex mutex;
	std::unique_ptr<session> accepted;
	std::string refusal;

	void log_in(const login_details &login)
	{
		const std::lock_guard lock(mutex);

		try {
			check_topic_is_free(login, is_abandoned);
			if (!is_abandoned)
				accepted = std::make_unique<session>(login, is_abandoned);
		} catch (const std::exception &error) {
			refusal = error.what();
		}
		ended.notify();
	}
};

login_attempt::login_attempt(event_loop &loop, login_details login, callback on_end)
	: shared_(std::make_shared<shared_part>()),
	  end_watch_(loop, shared_->ended.fd(), std::move(on_end))
{
	std::thread([shared = shared_, login = std::move(login)] {
		shared->log_in(login);
	}).detach();
}

login_attempt::~login_attempt()
{
	shared_->is_abandoned = true;
}

std::unique_ptr<session> login_attempt::take()
{
	const std::lock_guard lock(shared_->mutex);

	if (!shared_->accepted)
		throw broker_failure(shared_->refusal);
	return std::move(shared_->accepted);
}

} // namespace tm163x::mqtt
