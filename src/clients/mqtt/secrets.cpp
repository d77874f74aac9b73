// SPDX-License-Identifier: MIT

// The files that only the bridge may read: the broker's password, and the key of a client
// certificate.

#include <filesystem>

#include "clients/mqtt/session.hpp"
#include "tm163x/base/encoding.hpp"
#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x::mqtt {
namespace {

std::string how_to_set_access(const std::string &path)
{
	return fmt::format("run: sudo chown root:tm163x-mqtt {0} && sudo chmod 640 {0}", path);
}

bool everyone_can_read(const std::string &path)
{
	using std::filesystem::perms;

	return (std::filesystem::status(path).permissions() & perms::others_read) != perms::none;
}

/// @p key is that of the config, and @p secret says what the file has, such as "the password".
std::string read_secret(const std::string &path, const char *key, const char *secret,
			bool must_be_private)
{
	constexpr std::size_t most_bytes = 16384;

	try {
		std::string contents = read_file(path, most_bytes);

		if (must_be_private && everyone_can_read(path))
			throw broker_failure(fmt::format(
				"every user and every page's command can read {} in {}; {}", secret,
				path, how_to_set_access(path)));
		return contents;
	} catch (const std::system_error &error) {
		const bool is_denied = error.code() == std::errc::permission_denied;

		throw broker_failure(
			fmt::format("cannot read {} {}: {}; {}", key, path, error.code().message(),
				    is_denied ? "keep it in /etc, and " + how_to_set_access(path)
					      : fmt::format("write {} into that file", secret)));
	}
}

} // namespace

std::string read_password(const std::string &path, bool must_be_private)
{
	const std::string contents =
		read_secret(path, "password_file", "the password", must_be_private);
	const auto lines = split(decode_text(contents), "\r\n");

	if (lines.empty())
		throw broker_failure(fmt::format(
			"{} has no password; write it on the first line of that file", path));
	return lines.front();
}

void check_key_file(const std::string &path, bool must_be_private)
{
	if (read_secret(path, "key_file", "the private key", must_be_private).find("ENCRYPTED") !=
	    std::string::npos)
		throw broker_failure(
			fmt::format("the private key in {0} has a passphrase, which nobody is "
				    "there to type; make a copy without one, and name that in "
				    "key_file: sudo openssl pkey -in {0} -out {0}.plain",
				    path));
}

} // namespace tm163x::mqtt
