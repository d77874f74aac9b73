// SPDX-License-Identifier: MIT

#include "clients/client/client_service.hpp"

#include <filesystem>

#include <pwd.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include "tm163x/base/log.hpp"
#include "tm163x/base/watchdog.hpp"

namespace tm163x {
namespace {

/// The daemon may not run programs, and must not get round that by writing a command into the
/// config.
void refuse_file_of_daemon(const std::string &path)
{
	const passwd *daemon = getpwnam("tm163x");
	struct stat status {};

	if (daemon && stat(path.c_str(), &status) == 0 && status.st_uid == daemon->pw_uid)
		throw config_error(path + " belongs to user tm163x; run: sudo chown root " + path);
}

config_file load_unedited(const daemon_state &daemon)
{
	config_file file = load_config(daemon.config_file);

	if (file.checksum != daemon.config_checksum)
		throw config_error(daemon.config_file +
				   " has been edited since the daemon read it; "
				   "run: tm163xctl reload");
	return file;
}

/// Throws config_error if the daemon's file has changed since the daemon read it.
config_file load_accepted_config(const daemon_state &daemon, runtime_folder &folder)
{
	// When this service restarts after a crash, the config may be in the middle of an edit. So
	// it keeps a copy of the last config that it read.
	constexpr const char *copy_name = "config.toml";

	refuse_file_of_daemon(daemon.config_file);
	if (!folder.exists() || daemon.config_file.empty())
		return load_unedited(daemon);
	try {
		config_file copy = load_config(folder.path_of(copy_name));

		if (copy.checksum == daemon.config_checksum)
			return copy;
	} catch (const config_error &) {
		// There is no copy yet.
	}

	config_file file = load_unedited(daemon);

	folder.save(copy_name, file.contents);
	return file;
}

/// The same for a file that the user has named. If that is not the daemon's file, the daemon has
/// no say in it.
config_file load_named_config(const std::string &path, const daemon_state &daemon,
			      runtime_folder &folder)
{
	std::error_code ignored;

	if (std::filesystem::equivalent(path, daemon.config_file, ignored))
		return load_accepted_config(daemon, folder);
	refuse_file_of_daemon(path);
	return load_config(path);
}

} // namespace

client_service::client_service(const service_identity &self, service_options options)
	: daemon_(options.session),
	  follower_(
		  daemon_,
		  { [this](const daemon_state &daemon, const std::vector<display_state> &displays) {
			   on_answer(daemon, displays);
		   },
		    [this](connection_state state) { on_loss(state); } },
		  self.heartbeat),
	  folder_(daemon_.loop()), self_(self), config_path_(std::move(options.config_path)),
	  stop_signals_(daemon_.loop()), waiting_reason_(std::string(self.program) + " is starting")
{
}

void client_service::run()
{
	const watchdog dog(daemon_.loop());

	if (self_.needs_daemon && follower_.state() == connection_state::absent)
		daemon_.call(calls::ping());
	daemon_.bus().take_name(self_.bus_name, self_.program);
	try {
		daemon_.loop().run_until([this] { return stage_ == stage::gone; });
	} catch (const stop_request &) {
		// This is how a service is meant to be stopped.
	}
}

void client_service::on_answer(const daemon_state &daemon,
			       const std::vector<display_state> &displays)
{
	const bool was_idle = stage_ == stage::idle;

	if (stage_ == stage::leaving)
		return;
	// An edit that nobody has reloaded must not come in.
	if (checksum_ != daemon.config_checksum)
		load_and_apply(daemon);
	if (stage_ != stage::idle)
		on_daemon_answer(displays);
	else if (was_idle)
		leave();
	else
		follower_.start_handshake();
}

void client_service::leave_unless_reloaded()
{
	if (stage_ != stage::serving)
		return;
	stage_ = stage::idle;
	follower_.start_handshake();
}

void client_service::on_loss(connection_state state)
{
	waiting_reason_ = std::string(describe_loss(state)) + "; waiting for it";
	// That the daemon has stopped is in its own log.
	if (state == connection_state::silent)
		log(log_level::warning, waiting_reason_);
	on_daemon_loss(state);
}

void client_service::load_and_apply(const daemon_state &daemon)
{
	try {
		const config_file file = config_path_.empty()
						 ? load_accepted_config(daemon, folder_)
						 : load_named_config(config_path_, daemon, folder_);

		checksum_ = file.checksum;
		stage_ = apply(file.settings) ? stage::serving : stage::idle;
	} catch (const config_error &error) {
		if (!config_path_.empty() && stage_ == stage::starting)
			throw failure(cause::bad_config, error.what());
		waiting_reason_ = std::string("waiting for a reload: ") + error.what();
		log(log_level::error, waiting_reason_);
		// The config that cannot be read may have work, so the service must stay.
		if (stage_ == stage::idle) {
			stage_ = stage::serving;
			checksum_.reset();
		}
	}
}

/**
 * The bus starts nothing for a name that has an owner, so a reload just now would be lost. But the
 * daemon announces a reload before it asks for a start, and the bus keeps that order. So by the
 * time that the name is gone, the follower knows of any start that was lost, and it is asked for
 * again.
 */
void client_service::leave()
{
	stage_ = stage::leaving;
	on_leaving();
	// From now on, systemd keeps a request to start this service until it has ended.
	sd_notify(0, "STOPPING=1");
	name_release_ = daemon_.bus().release_name(self_.bus_name, [this] {
		if (follower_.state() == connection_state::handshake)
			daemon_.bus().start_service(self_.bus_name);
		stage_ = stage::gone;
	});
}

} // namespace tm163x
