// SPDX-License-Identifier: MIT

#include "tm163x/base/file.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <system_error>

#include <fcntl.h>
#include <sys/utsname.h>
#include <unistd.h>

namespace tm163x {

void throw_errno(const std::string &what)
{
	throw std::system_error(errno, std::generic_category(), what);
}

unique_fd::unique_fd(int fd, const std::string &what) : fd_(fd)
{
	if (fd < 0)
		throw_errno(what);
}

unique_fd::~unique_fd()
{
	close(fd_);
}

bool path_exists(const std::string &path)
{
	return access(path.c_str(), F_OK) == 0;
}

std::string host_name()
{
	utsname machine{};

	uname(&machine);
	return machine.nodename;
}

std::string read_file(const std::string &path, std::size_t limit)
{
	const unique_fd file(open(path.c_str(), O_RDONLY | O_CLOEXEC), path);
	std::array<char, 4096> block{};
	std::string contents;

	while (contents.size() < limit) {
		const auto count = read(file.get(), block.data(),
					std::min(block.size(), limit - contents.size()));
		if (count < 0)
			throw_errno(path);
		if (count == 0)
			break;
		contents.append(block.data(), static_cast<std::size_t>(count));
	}
	return contents;
}

void replace_file(const std::string &path, std::string_view contents, durability wanted)
{
	const std::string draft = path + ".new";
	const unique_fd file(open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600),
			     draft);

	while (!contents.empty()) {
		const auto count = write(file.get(), contents.data(), contents.size());
		if (count < 0)
			throw_errno(draft);
		contents.remove_prefix(static_cast<std::size_t>(count));
	}
	if (wanted == durability::through_power_cut && fsync(file.get()) < 0)
		throw_errno(draft);
	if (std::rename(draft.c_str(), path.c_str()) < 0)
		throw_errno(path);
	if (wanted == durability::in_cache)
		return;

	const std::string folder_path = path.substr(0, path.rfind('/') + 1) + '.';
	const unique_fd folder(open(folder_path.c_str(), O_RDONLY | O_CLOEXEC), folder_path);

	if (fsync(folder.get()) < 0)
		throw_errno(folder_path);
}

} // namespace tm163x
