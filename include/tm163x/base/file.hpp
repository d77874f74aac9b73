// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// File descriptors, whole files, and the name of the machine. Failures are std::system_error.

#include <cstddef>
#include <string>
#include <string_view>

namespace tm163x {

/// Throws errno as a std::system_error whose message starts with @p what.
[[noreturn]] void throw_errno(const std::string &what);

/// Owns a file descriptor.
class unique_fd {
public:
	/// Takes the result of the call that opened it, and throws if that failed.
	unique_fd(int fd, const std::string &what);
	~unique_fd();
	unique_fd(const unique_fd &) = delete;
	unique_fd &operator=(const unique_fd &) = delete;

	int get() const { return fd_; }

private:
	int fd_;
};

bool path_exists(const std::string &path);
std::string host_name();

/// Reads the first @p limit bytes of a file, or all of a shorter one.
std::string read_file(const std::string &path, std::size_t limit);

enum class durability { in_cache, through_power_cut };

/// Readers see the old contents or the new, never a mix. Only the owner may read the file.
void replace_file(const std::string &path, std::string_view contents,
		  durability wanted = durability::in_cache);

} // namespace tm163x
