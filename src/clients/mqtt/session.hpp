// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One connection to the broker, from the login to its end. All use of libmosquitto is behind it.

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <vector>

#include "clients/mqtt/topics.hpp"
#include "tm163x/config/mqtt_config.hpp"

struct mosquitto;

namespace tm163x::mqtt {

/// Whatever keeps the bridge from its broker. Its text says what went wrong, and what to do about
/// it.
struct broker_failure : std::runtime_error {
	using std::runtime_error::runtime_error;
};

struct login_details {
	mqtt_config settings;
	/// The same at each login, so that the broker ends a dead connection, and sends its will,
	/// before the new one says `online`.
	std::string client_id;
	topic_names topics;
	/// The status topic then gets `offline` when the connection ends, however it does.
	bool has_will = true;
	bool secrets_must_be_private = true;
};

/// The first line of the file, however it was saved. With @p must_be_private, a file that every
/// user can read is refused. Throws a broker_failure, which never quotes the file.
std::string read_password(const std::string &path, bool must_be_private);

/// Guards the key of a client certificate in the same way.
void check_key_file(const std::string &path, bool must_be_private);

/// Whether @p filter, which may have wildcards, covers @p topic.
bool topic_matches(const std::string &filter, const std::string &topic);

/// What the broker has said to a subscription.
struct subscription_answer {
	std::string filter;
	bool is_granted;
};

/// Only one thread may use it at a time. It is never connected again: the library's own ways to do
/// that fail in some versions, so each try has a new session.
class session {
public:
	/// Blocks until the broker has accepted the login, which a name lookup can make long. It
	/// gives up early once @p is_abandoned. Throws broker_failure.
	session(login_details login, const std::atomic<bool> &is_abandoned);
	~session();
	session(const session &) = delete;
	session &operator=(const session &) = delete;

	int socket() const;
	/// Whether something waits for room in the socket.
	bool has_backlog() const;

	/// None of these waits. If the connection is broken, the next exchange() says so.
	void subscribe(const std::string &filter);
	void unsubscribe(const std::string &filter);
	void publish(const std::string &topic, const std::string &payload, bool retain);

	/// Sends and receives what it can without waiting, and gives @p on_message each message.
	/// Call it when the socket is ready, and every two seconds. Throws broker_failure at the
	/// end.
	void exchange(const std::function<void(const message &)> &on_message);

	/// Those that have come since the last call.
	std::vector<subscription_answer> take_answers();

	/// With a will, it says `offline` and waits a short while for the broker to take all that
	/// was published.
	void log_out();

private:
	void set_callbacks();
	void note_answer(int id, bool is_granted);
	void set_up_tls();
	void connect();
	void await_acceptance(const std::atomic<bool> &is_abandoned);
	/// @p result is what the library returned, and errno must be as it left it.
	[[noreturn]] void fail_login(int result) const;

	const login_details login_;
	std::unique_ptr<mosquitto, void (*)(mosquitto *)> handle_;

	/// The library's callbacks fill these in.
	std::optional<int> login_answer_;
	std::string first_library_error_;
	std::vector<message> inbox_;
	int last_sent_id_ = 0;
	instant last_exchange_ = monotonic_now();
	/// Set from a stall of this program until all that came meanwhile has been read.
	instant stalled_since_ = never;
	std::vector<subscription_answer> answers_;
	/// The filter of each subscription that awaits its answer, by its packet's id.
	std::map<int, std::string> asked_filters_;
};

} // namespace tm163x::mqtt
