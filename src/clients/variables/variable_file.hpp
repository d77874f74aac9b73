// SPDX-License-Identifier: MIT
/// @file
/// Keeps the variables on the disk, through a reboot and a power cut.
#pragma once

#include <future>

#include "clients/variables/variable_set.hpp"
#include "tm163x/base/event_loop.hpp"
#include "tm163x/base/wakeup.hpp"

namespace tm163x {

/**
 * The file is in systemd's state directory. Without that, nothing is kept.
 *
 * To spare the SD card, it is written at most once in two seconds. A sync may take seconds there,
 * so a thread does it. A write that fails is tried again, and only the first of several failures in
 * a row gives a warning.
 */
class variable_file {
public:
	explicit variable_file(event_loop &loop);
	/// Blocks until all is written.
	~variable_file();

	/// A file that cannot be read gives a warning and no values, and is put aside.
	variable_set load();
	void save(const variable_set &variables);

private:
	void start_write();
	void finish_write();
	void plan_write();

	std::string path_;
	std::string wanted_ = variable_set().save();
	std::string written_ = wanted_;
	/// Set while the file is unreadable, and must be moved there before a write.
	std::string aside_path_;
	bool is_failing_ = false;
	bool is_write_planned_ = false;
	instant earliest_write_{};
	timer next_write_;
	wakeup write_ended_;
	fd_watch end_watch_;
	/// It is valid while the thread runs, and gives what that has written.
	std::future<std::string> write_;
};

} // namespace tm163x
