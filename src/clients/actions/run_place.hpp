// SPDX-License-Identifier: MIT
/// @file
/// Keeps how far a list has got, so that the next service can go on from there.
#pragma once

#include <optional>
#include <string>

#include "tm163x/base/runtime_folder.hpp"

namespace tm163x {

struct run_place {
	/// From 0.
	std::size_t step = 0;
	/// Set if that step has shown its content, and waits for its end. It is when a timer that
	/// nobody pauses runs out, and `never` for other content.
	std::optional<instant> content_ends{};
};

/// The file of one list.
class run_place_file {
public:
	/// @p subject tells the list from all others. @p folder must outlive this.
	run_place_file(runtime_folder &folder, const std::string &subject);

	std::optional<run_place> load() const;
	void save(const run_place &place) const;
	void remove() const { folder_->remove(name_); }

private:
	runtime_folder *folder_;
	std::string name_;
};

} // namespace tm163x
