// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// A file in which a service keeps its state through a restart.

#include <functional>
#include <string>
#include <vector>

namespace tm163x {

/**
 * It is in systemd's runtime directory. That is in RAM, so it spares the SD card, and is gone with
 * the boot that monotonic times belong to. Without the directory, nothing is kept.
 */
class runtime_file {
public:
	/// @p subject is what the log calls the contents, such as "saved state".
	runtime_file(const std::string &name, std::string subject);

	/// The names of the files that are there.
	static std::vector<std::string> list();

	/// Empty if nothing is kept.
	const std::string &path() const { return path_; }

	/// Gives @p parse up to @p limit bytes of the file, if there is one. If it cannot be read,
	/// or
	/// @p parse throws a runtime_error, that gives a warning.
	void load(std::size_t limit, const std::function<void(const std::string &)> &parse) const;
	/// Of several failures in a row, the first gives a warning.
	void save(std::string_view contents);
	void remove() const;

private:
	std::string path_;
	std::string subject_;
	bool last_save_failed_ = false;
};

} // namespace tm163x
