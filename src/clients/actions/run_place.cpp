// SPDX-License-Identifier: MIT
// An upgrade reads the files that the release before has written. Each has the line "version 1",
// and then the step and the monotonic time of its content's end in nanoseconds, or a - for none.
#include "clients/actions/run_place.hpp"

#include <stdexcept>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"

namespace tm163x {

run_place_file::run_place_file(runtime_folder &folder, const std::string &subject)
	: folder_(&folder), name_("run-" + checksum(subject))
{
}

std::optional<run_place> run_place_file::load() const
{
	std::optional<run_place> place;

	folder_->load(name_, [&](const std::string &text) {
		const std::vector<std::string> words = split(text, " \n");
		const bool is_version_1 = text.starts_with("version 1\n") && words.size() == 4;
		const auto step = is_version_1 ? to_number<std::size_t>(words[2]) : std::nullopt;

		if (!step)
			throw std::runtime_error("it is damaged");
		place = { *step };
		if (const auto ends = to_number<std::int64_t>(words[3]))
			place->content_ends = instant(nanoseconds(*ends));
	});
	return place;
}

void run_place_file::save(const run_place &place) const
{
	const std::string ends =
		place.content_ends ? std::to_string(place.content_ends->time_since_epoch() / 1ns)
				   : "-";

	folder_->save(name_, fmt::format("version 1\n{} {}\n", place.step, ends));
}

} // namespace tm163x
