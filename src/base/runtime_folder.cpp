// SPDX-License-Identifier: MIT
#include "tm163x/base/runtime_folder.hpp"

#include <cstdlib>
#include <filesystem>
#include <unistd.h>
#include <utility>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"

namespace tm163x {

runtime_folder::runtime_folder(event_loop &loop) : retry_(loop, [this] { write_unsaved(); })
{
	if (const char *path = std::getenv("RUNTIME_DIRECTORY"))
		path_ = path;
}

std::vector<std::string> runtime_folder::list() const
{
	std::vector<std::string> names;
	std::error_code ignored;

	for (const auto &entry : std::filesystem::directory_iterator(path_, ignored))
		names.push_back(entry.path().filename());
	return names;
}

void runtime_folder::load(const std::string &name,
			  const std::function<void(const std::string &)> &parse) const
{
	constexpr std::size_t largest_file = 1 << 25;

	if (!exists() || !path_exists(path_of(name)))
		return;
	try {
		parse(read_file(path_of(name), largest_file));
	} catch (const std::runtime_error &error) {
		log(log_level::warning,
		    fmt::format("the saved state is unreadable, and is not used ({}): {}", name,
				error.what()));
	}
}

void runtime_folder::save(const std::string &name, std::string contents)
{
	if (!exists())
		return;
	unsaved_[name] = std::move(contents);
	write_unsaved();
}

void runtime_folder::remove(const std::string &name)
{
	unsaved_.erase(name);
	if (exists())
		unlink(path_of(name).c_str());
}

void runtime_folder::write_unsaved()
{
	for (auto file = unsaved_.begin(); file != unsaved_.end();) {
		try {
			replace_file(path_of(file->first), file->second);
			file = unsaved_.erase(file);
		} catch (const std::system_error &error) {
			if (!std::exchange(is_failing_, true))
				log(log_level::warning, fmt::format("cannot write the saved state, "
								    "and will keep trying: {}",
								    error.what()));
			++file;
		}
	}
	is_failing_ = !unsaved_.empty();
	if (is_failing_)
		retry_.set(monotonic_now() + 1s);
}

} // namespace tm163x
