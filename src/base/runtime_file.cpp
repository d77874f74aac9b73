// SPDX-License-Identifier: MIT

#include "tm163x/base/runtime_file.hpp"

#include <cstdlib>
#include <filesystem>
#include <utility>

#include <unistd.h>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {
namespace {

std::string runtime_folder()
{
	const char *folder = std::getenv("RUNTIME_DIRECTORY");

	return folder ? folder : "";
}

} // namespace

runtime_file::runtime_file(const std::string &name, std::string subject)
	: subject_(std::move(subject))
{
	if (!runtime_folder().empty())
		path_ = runtime_folder() + '/' + name;
}

std::vector<std::string> runtime_file::list()
{
	std::vector<std::string> names;
	std::error_code ignored;

	for (const auto &entry : std::filesystem::directory_iterator(runtime_folder(), ignored))
		names.push_back(entry.path().filename());
	return names;
}

void runtime_file::load(std::size_t limit,
			const std::function<void(const std::string &)> &parse) const
{
	if (!path_exists(path_))
		return;
	try {
		parse(read_file(path_, limit));
	} catch (const std::runtime_error &error) {
		log(log_level::warning, fmt::format("the {} is unreadable, and is not used: {}",
						    subject_, error.what()));
	}
}

void runtime_file::save(std::string_view contents)
{
	if (path_.empty())
		return;
	try {
		replace_file(path_, contents);
		last_save_failed_ = false;
	} catch (const std::system_error &error) {
		if (!std::exchange(last_save_failed_, true))
			log(log_level::warning,
			    fmt::format("cannot write the {}: {}", subject_, error.what()));
	}
}

void runtime_file::remove() const
{
	unlink(path_.c_str());
}

} // namespace tm163x
