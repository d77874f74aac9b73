// SPDX-License-Identifier: MIT

#include "clients/mqtt/session.hpp"

#include <cerrno>
#include <csignal>
#include <ctime>
#include <thread>
#include <utility>

#include <mosquitto.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <unistd.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/time.hpp"
#include "tm163x/base/unicode.hpp"
#include "tm163x/parse/reading/reading.hpp"

namespace tm163x::mqtt {
namespace {

/// While this lives, a call that blocks the thread which made it fails with EINTR at each interval.
class call_interrupter {
public:
	explicit call_interrupter(milliseconds interval)
	{
		const itimerspec times{ to_timespec(interval), to_timespec(interval) };
		struct sigaction action {};
		sigevent event{};

		// The handler has nothing to do. Without SA_RESTART, its running ends the call.
		action.sa_handler = [](int) {};
		sigaction(SIGALRM, &action, nullptr);

		event.sigev_notify = SIGEV_THREAD_ID;
		event.sigev_signo = SIGALRM;
		event._sigev_un._tid = gettid();
		if (timer_create(CLOCK_MONOTONIC, &event, &timer_) < 0)
			throw_errno("cannot make a timer");
		timer_settime(timer_, 0, &times, nullptr);
	}

	/// This leaves errno as it is.
	~call_interrupter()
	{
		const int code = errno;

		timer_delete(timer_);
		errno = code;
	}

	call_interrupter(const call_interrupter &) = delete;
	call_interrupter &operator=(const call_interrupter &) = delete;

private:
	timer_t timer_{};
};

/// A broker that has gone silent is given up after twice this time.
constexpr int keepalive_seconds = 10;
/// It is shorter than that, so that the library does not end a slow login first.
constexpr std::chrono::seconds longest_login = 8s;
constexpr milliseconds longest_logout = 2s;
/// Between two exchanges, unless this program stalls.
constexpr milliseconds longest_pause = 4s;
constexpr std::string_view offline = "offline";

/// The answers of MQTT 3.1.1 to a login, and the one to a subscription that is refused.
constexpr int identifier_rejected = 2;
constexpr int bad_user_name_or_password = 4;
constexpr int not_authorised = 5;
constexpr int subscription_refused = 0x80;

mosquitto *new_handle(const std::string &client_id, session *owner)
{
	static const int started = mosquitto_lib_init();
	mosquitto *handle = mosquitto_new(client_id.c_str(), /*clean_session=*/true, owner);

	if (started != MOSQ_ERR_SUCCESS || !handle)
		throw broker_failure(
			"libmosquitto cannot start; the machine may be short of memory");
	return handle;
}

session &owner_of(void *user_data)
{
	return *static_cast<session *>(user_data);
}

message to_message(const mosquitto_message &received)
{
	const auto size = static_cast<std::size_t>(received.payloadlen);
	const std::string_view payload(static_cast<const char *>(received.payload), size);

	return { received.topic, std::string(payload.substr(0, max_source_bytes)), size,
		 received.retain };
}

bool is_readable(int socket)
{
	pollfd wanted{ socket, POLLIN, 0 };

	return poll(&wanted, 1, 0) > 0;
}

/// The kernel goes on receiving while this program stalls.
instant last_arrival_on(int socket)
{
	tcp_info connection{};
	socklen_t size = sizeof(connection);

	getsockopt(socket, IPPROTO_TCP, TCP_INFO, &connection, &size);
	return monotonic_now() - milliseconds(connection.tcpi_last_data_recv);
}

std::string explain_wrong_login(const mqtt_config &settings)
{
	const std::string broker = describe(settings.broker);

	if (settings.username.empty())
		return broker + " wants a login; add username and password_file under [mqtt]";
	if (settings.password_file.empty())
		return fmt::format("{} refused the login of {}; add password_file under [mqtt]",
				   broker, in_quotes(settings.username));
	return fmt::format("{} refused the login of {}; check username, and the password in {}",
			   broker, in_quotes(settings.username), settings.password_file);
}

std::string explain_refusal(const login_details &login, int answer)
{
	const std::string broker = describe(login.settings.broker);
	const std::string id = string_literal(login.client_id);

	if (answer == identifier_rejected)
		return fmt::format("{} refused the client id {}; set client_id under [mqtt] to one "
				   "that it takes",
				   broker, id);
	if (answer == bad_user_name_or_password)
		return explain_wrong_login(login.settings);
	// Brokers give this answer for either.
	if (answer == not_authorised)
		return fmt::format("{}. Or it refuses the client id {}; then set client_id",
				   explain_wrong_login(login.settings), id);
	return fmt::format("{} refused the connection; see the broker's log. It said: {}", broker,
			   mosquitto_connack_string(answer));
}

std::string how_to_match_certificate(const mqtt_config &settings)
{
	if (settings.cert_file.empty())
		return "If the broker wants a client certificate, add cert_file and key_file";
	return "Also check that cert_file and key_file are a pair in PEM form, which the broker "
	       "trusts";
}

/// The library would not say which of its files it cannot read. @p path may be empty.
void check_public_file(const char *key, const std::string &path)
{
	if (!path.empty() && access(path.c_str(), R_OK) != 0)
		throw broker_failure(fmt::format("cannot read {} {}; check its path, keep it in "
						 "/etc, and let everyone read it",
						 key, path));
}

std::string how_to_match_tls(const broker_address &broker)
{
	return broker.uses_tls ? "check the port, and if the broker has no TLS there, write mqtt://"
			       : "check the port, and if the broker has TLS there, write mqtts://";
}

} // namespace

bool topic_matches(const std::string &filter, const std::string &topic)
{
	bool matches = false;

	mosquitto_topic_matches_sub(filter.c_str(), topic.c_str(), &matches);
	return matches;
}

session::session(login_details login, const std::atomic<bool> &is_abandoned)
	: login_(std::move(login)), handle_(new_handle(login_.client_id, this), mosquitto_destroy)
{
	const mqtt_config &settings = login_.settings;
	std::string password;

	set_callbacks();
	mosquitto_int_option(handle_.get(), MOSQ_OPT_TCP_NODELAY, 1);
	if (login_.has_will)
		mosquitto_will_set(handle_.get(), login_.topics.status().c_str(), offline.size(),
				   offline.data(),
				   /*qos=*/1, /*retain=*/true);
	if (!settings.password_file.empty())
		password = read_password(settings.password_file, login_.secrets_must_be_private);
	if (!settings.username.empty())
		mosquitto_username_pw_set(handle_.get(), settings.username.c_str(),
					  password.empty() ? nullptr : password.c_str());
	if (settings.broker.uses_tls)
		set_up_tls();

	connect();
	await_acceptance(is_abandoned);
	// With this callback, the library would write a line for each packet.
	mosquitto_log_callback_set(handle_.get(), nullptr);
}

session::~session() = default;

/// They run inside a C library, so they only note what happened.
void session::set_callbacks()
{
	mosquitto_connect_callback_set(handle_.get(), [](mosquitto *, void *self, int answer) {
		owner_of(self).login_answer_ = answer;
	});
	mosquitto_publish_callback_set(handle_.get(), [](mosquitto *, void *self, int id) {
		owner_of(self).last_sent_id_ = id;
	});
	mosquitto_message_callback_set(
		handle_.get(), [](mosquitto *, void *self, const mosquitto_message *received) {
			owner_of(self).inbox_.push_back(to_message(*received));
		});
	mosquitto_subscribe_callback_set(handle_.get(), [](mosquitto *, void *self, int id,
							   int count, const int *grants) {
		owner_of(self).note_answer(id, count > 0 && grants[0] != subscription_refused);
	});
	mosquitto_log_callback_set(handle_.get(),
				   [](mosquitto *, void *self, int level, const char *text) {
					   std::string &error = owner_of(self).first_library_error_;

					   if (level == MOSQ_LOG_ERR && error.empty())
						   error = text;
				   });
}

void session::note_answer(int id, bool is_granted)
{
	if (auto asked = asked_filters_.extract(id))
		answers_.push_back({ std::move(asked.mapped()), is_granted });
}

std::vector<subscription_answer> session::take_answers()
{
	return std::exchange(answers_, {});
}

/// The library then checks both the certificate and the host name.
void session::set_up_tls()
{
	const mqtt_config &settings = login_.settings;
	const auto or_null = [](const std::string &path) {
		return path.empty() ? nullptr : path.c_str();
	};
	// Version 2.0.11 does not reliably find the system's certificates by itself.
	const char *ca_folder = settings.ca_file.empty() ? "/etc/ssl/certs" : nullptr;

	check_public_file("ca_file", settings.ca_file);
	check_public_file("cert_file", settings.cert_file);
	if (!settings.key_file.empty())
		check_key_file(settings.key_file, login_.secrets_must_be_private);

	const int result =
		mosquitto_tls_set(handle_.get(), or_null(settings.ca_file), ca_folder,
				  or_null(settings.cert_file), or_null(settings.key_file), nullptr);

	if (result != MOSQ_ERR_SUCCESS)
		throw broker_failure(fmt::format("cannot use ca_file, cert_file or key_file: {} "
						 "Each must be a plain file in PEM form",
						 mosquitto_strerror(result)));
}

/// Unlike the library's call that does not block, this one tries each address of the host. The
/// kernel would wait two minutes for one that drops packets, so that wait is cut short.
void session::connect()
{
	// Without this, the kernel would go on resending a key press for minutes after a network
	// fault.
	constexpr unsigned longest_resending_ms = 5000;
	const broker_address &broker = login_.settings.broker;
	const call_interrupter interrupter(longest_login);
	const int result = mosquitto_connect(handle_.get(), broker.host.c_str(), broker.port,
					     keepalive_seconds);

	if (result != MOSQ_ERR_SUCCESS)
		fail_login(result);
	setsockopt(socket(), IPPROTO_TCP, TCP_USER_TIMEOUT, &longest_resending_ms,
		   sizeof(longest_resending_ms));
}

/// A failed handshake may never be reported, so this has a deadline of its own.
void session::await_acceptance(const std::atomic<bool> &is_abandoned)
{
	const instant deadline = monotonic_now() + longest_login;
	const broker_address &broker = login_.settings.broker;

	for (;;) {
		const int result = mosquitto_loop(handle_.get(), /*timeout=*/100, 1);

		if (login_answer_ == 0)
			return;
		if (login_answer_)
			throw broker_failure(explain_refusal(login_, *login_answer_));
		if (result != MOSQ_ERR_SUCCESS)
			fail_login(result);
		if (is_abandoned || monotonic_now() > deadline)
			throw broker_failure(fmt::format(
				"{} does not answer within {} s; see that the broker runs, {}",
				describe(broker), longest_login.count(), how_to_match_tls(broker)));
		// During a TLS handshake the library's loop returns at once.
		std::this_thread::sleep_for(5ms);
	}
}

void session::fail_login(int result) const
{
	const int code = errno == EINTR ? ETIMEDOUT : errno;
	const broker_address &broker = login_.settings.broker;
	const bool was_reached = code == ECONNRESET || code == EPIPE || code == EPROTO;

	if (result == MOSQ_ERR_EAI)
		throw broker_failure(fmt::format("cannot find the host {}: {}; check its name in "
						 "broker, or write its IP address",
						 broker.host, gai_strerror(code)));
	if (broker.uses_tls && !first_library_error_.empty())
		throw broker_failure(fmt::format(
			"TLS with {} failed; check that the port has TLS, that its certificate is "
			"for {}, that ca_file has the authority which signed it, and that the date "
			"is right. {}. The library said: {}",
			describe(broker), broker.host, how_to_match_certificate(login_.settings),
			first_library_error_));
	if (result == MOSQ_ERR_ERRNO && !was_reached)
		throw broker_failure(fmt::format("cannot reach {}: {}; check that the broker runs, "
						 "and listens on that address and port",
						 describe(broker),
						 std::generic_category().message(code)));
	std::string advice = how_to_match_tls(broker);

	if (broker.uses_tls)
		advice += ". " + how_to_match_certificate(login_.settings);
	throw broker_failure(
		fmt::format("{} ended the connection before the login; {}. A broker also does this "
			    "if it has retained messages switched off, which the bridge needs, or "
			    "if it refuses the client id or its will; its log says which",
			    describe(broker), advice));
}

int session::socket() const
{
	return mosquitto_socket(handle_.get());
}

bool session::has_backlog() const
{
	return mosquitto_want_write(handle_.get());
}

void session::subscribe(const std::string &filter)
{
	int id = 0;

	if (mosquitto_subscribe(handle_.get(), &id, filter.c_str(), /*qos=*/0) == MOSQ_ERR_SUCCESS)
		asked_filters_[id] = filter;
}

void session::unsubscribe(const std::string &filter)
{
	mosquitto_unsubscribe(handle_.get(), nullptr, filter.c_str());
}

/// With quality of service 0, nothing is kept to be sent late.
void session::publish(const std::string &topic, const std::string &payload, bool retain)
{
	mosquitto_publish(handle_.get(), nullptr, topic.c_str(), static_cast<int>(payload.size()),
			  payload.data(), /*qos=*/0, retain);
}

void session::exchange(const std::function<void(const message &)> &on_message)
{
	// A broker drops the newest messages of a client that lags, so reading goes before all
	// else. The limit lets the rest of the program run in a flood.
	const instant deadline = monotonic_now() + 5ms;
	const std::string broker = describe(login_.settings.broker);

	if (monotonic_now() > last_exchange_ + longest_pause)
		stalled_since_ = std::min(stalled_since_, last_exchange_);
	last_exchange_ = monotonic_now();
	for (;;) {
		const int result = mosquitto_loop(handle_.get(), /*timeout=*/0, 1);

		if (result == MOSQ_ERR_KEEPALIVE)
			throw broker_failure(
				broker +
				" has stopped answering; check the broker and the network");
		if (result != MOSQ_ERR_SUCCESS || socket() < 0)
			throw broker_failure("lost the connection to " + broker +
					     "; if the broker did not restart, see its log");
		for (message &each : std::exchange(inbox_, {})) {
			each.arrived = std::min(stalled_since_, last_arrival_on(socket()));
			on_message(each);
		}
		if (!is_readable(socket())) {
			stalled_since_ = never;
			return;
		}
		if (monotonic_now() >= deadline)
			return;
	}
}

void session::log_out()
{
	if (!login_.has_will) {
		mosquitto_disconnect(handle_.get());
		return;
	}

	const instant deadline = monotonic_now() + longest_logout;
	int id = 0;

	// After a clean end the broker sends no will. Its receipt for this message also tells that
	// it has read all the earlier ones.
	int result = mosquitto_publish(handle_.get(), &id, login_.topics.status().c_str(),
				       offline.size(), offline.data(), /*qos=*/1, /*retain=*/true);

	while (result == MOSQ_ERR_SUCCESS && last_sent_id_ != id && monotonic_now() < deadline) {
		result = mosquitto_loop(handle_.get(), /*timeout=*/100, 1);
		inbox_.clear();
	}
	if (last_sent_id_ == id)
		mosquitto_disconnect(handle_.get());
}

} // namespace tm163x::mqtt
