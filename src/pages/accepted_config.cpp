// SPDX-License-Identifier: MIT

#include "tm163x/pages/accepted_config.hpp"

#include <cstdlib>
#include <filesystem>

#include <pwd.h>
#include <sys/stat.h>

#include "tm163x/base/file.hpp"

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

} // namespace

config_file load_accepted_config(const daemon_state &daemon)
{
	const char *folder = std::getenv("RUNTIME_DIRECTORY");

	refuse_file_of_daemon(daemon.config_file);
	if (!folder || daemon.config_file.empty())
		return load_unedited(daemon);

	// When this service restarts after a crash, the config may be in the middle of an edit. So
	// it keeps a copy of the last config that it read.
	const std::string copy_path = std::string(folder) + "/config.toml";

	try {
		config_file copy = load_config(copy_path);

		if (copy.checksum == daemon.config_checksum)
			return copy;
	} catch (const config_error &) {
		// There is no copy yet.
	}

	config_file file = load_unedited(daemon);

	replace_file(copy_path, file.contents);
	return file;
}

config_file load_named_config(const std::string &path, const daemon_state &daemon)
{
	std::error_code ignored;

	if (std::filesystem::equivalent(path, daemon.config_file, ignored))
		return load_accepted_config(daemon);
	refuse_file_of_daemon(path);
	return load_config(path);
}

} // namespace tm163x
