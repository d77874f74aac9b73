// SPDX-License-Identifier: MIT
/// @file
/// The folder in which a service keeps its state through a restart.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "tm163x/base/event_loop.hpp"

namespace tm163x {

/**
 * It is systemd's runtime directory. That is in RAM, so it spares the SD card, and is gone with the
 * boot that monotonic times belong to. Without the directory, nothing is kept.
 *
 * A save that fails is tried again each second, and when this is destroyed. Only the first of
 * several failures in a row gives a warning.
 */
class runtime_folder {
public:
	explicit runtime_folder(event_loop &loop);
	~runtime_folder() { write_unsaved(); }

	bool exists() const { return !path_.empty(); }
	std::string path_of(const std::string &name) const { return path_ + '/' + name; }

	/// The names of the files that are there.
	std::vector<std::string> list() const;

	/// Gives @p parse the file, if there is one. If it cannot be read, or @p parse throws a
	/// runtime_error, that gives a warning.
	void load(const std::string &name,
		  const std::function<void(const std::string &)> &parse) const;
	void save(const std::string &name, std::string contents);
	void remove(const std::string &name);

private:
	void write_unsaved();

	std::string path_;
	/// The contents of each file that has yet to be written.
	std::map<std::string, std::string> unsaved_;
	bool is_failing_ = false;
	timer retry_;
};

} // namespace tm163x
