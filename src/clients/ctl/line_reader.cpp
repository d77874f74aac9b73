// SPDX-License-Identifier: MIT

#include "clients/ctl/line_reader.hpp"

#include <array>

#include <poll.h>
#include <unistd.h>

#include "tm163x/base/file.hpp"

namespace tm163x::ctl {

void line_reader::fill()
{
	std::array<char, 4096> block{};
	const auto count = read(STDIN_FILENO, block.data(), block.size());

	if (count < 0)
		throw_errno("standard input");
	ended_ = count == 0;
	lines_.feed({ block.data(), static_cast<std::size_t>(count) });
	if (ended_)
		lines_.finish();
}

bool line_reader::wait(const std::function<bool()> &instead)
{
	while (!ended_ && !lines_.has_line()) {
		pollfd input{ STDIN_FILENO, POLLIN, 0 };
		// A regular file is always ready, which is as well: the loop cannot watch one.
		bool ready = poll(&input, 1, 0) > 0;

		if (!ready) {
			const fd_watch watch(loop_, STDIN_FILENO, [&] { ready = true; });

			loop_.run_until([&] { return ready || instead(); });
		}
		if (!ready)
			return false;
		fill();
	}
	return true;
}

std::optional<std::string> line_reader::next()
{
	wait([] { return false; });
	if (!lines_.has_line())
		return std::nullopt;
	return lines_.take();
}

} // namespace tm163x::ctl
