// SPDX-License-Identifier: MIT
#include "clients/variables/variable_file.hpp"

#include <cstdio>
#include <cstdlib>
#include <utility>

#include "tm163x/base/file.hpp"
#include "tm163x/base/format.hpp"
#include "tm163x/base/log.hpp"
#include "tm163x/base/scope_exit.hpp"

namespace tm163x {

namespace {

constexpr auto write_interval = 2s;

/// One that no earlier file has.
std::string name_for_unreadable(const std::string &path)
{
	std::string aside = path + ".unreadable";

	for (unsigned count = 2; path_exists(aside); count++)
		aside = fmt::format("{}.unreadable-{}", path, count);
	return aside;
}

/// Throws std::system_error.
void put_aside(const std::string &path, const std::string &aside)
{
	if (std::rename(path.c_str(), aside.c_str()) < 0 && errno != ENOENT)
		throw_errno(path);
}

} // namespace

variable_file::variable_file(event_loop &loop)
	: next_write_(loop, [this] { start_write(); }), end_watch_(loop, write_ended_.fd(), [this] {
		  finish_write();
		  plan_write();
	  })
{
	if (const char *folder = std::getenv("STATE_DIRECTORY"))
		path_ = std::string(folder) + "/variables";
}

variable_file::~variable_file()
{
	try {
		finish_write();
		start_write();
		finish_write();
	} catch (const std::exception &error) {
		log(log_level::warning, std::string("cannot save the variables: ") + error.what());
	}
}

variable_set variable_file::load()
{
	if (!path_exists(path_))
		return {};
	try {
		variable_set variables(read_file(path_, max_config_bytes));

		written_ = variables.save();
		wanted_ = written_;
		return variables;
	} catch (const std::runtime_error &error) {
		aside_path_ = name_for_unreadable(path_);
		log(log_level::warning, fmt::format("{} is put aside as {}, and the variables "
						    "start from the config's values: {}",
						    path_, aside_path_, error.what()));
		written_.clear();
		return {};
	}
}

void variable_file::save(const variable_set &variables)
{
	wanted_ = variables.save();
	plan_write();
}

void variable_file::plan_write()
{
	// The display goes first.
	constexpr auto head_start = 10ms;

	if (wanted_ != written_ && !write_.valid() && !std::exchange(is_write_planned_, true))
		next_write_.set(std::max(earliest_write_, monotonic_now() + head_start));
}

void variable_file::start_write()
{
	is_write_planned_ = false;
	if (path_.empty() || wanted_ == written_)
		return;

	const auto write = [this, text = wanted_] {
		const scope_exit tell_loop([this] { write_ended_.notify(); });

		if (!aside_path_.empty())
			put_aside(path_, aside_path_);
		aside_path_.clear();
		replace_file(path_, text, durability::through_power_cut);
		return text;
	};

	earliest_write_ = monotonic_now() + write_interval;
	write_ = std::async(std::launch::async, write);
}

void variable_file::finish_write()
{
	if (!write_.valid())
		return;
	try {
		written_ = write_.get();
		is_failing_ = false;
	} catch (const std::system_error &error) {
		if (!std::exchange(is_failing_, true))
			log(log_level::warning,
			    fmt::format("cannot save the variables, and will keep trying: {}",
					error.what()));
	}
	write_ended_.clear();
}

} // namespace tm163x
