// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// One line of a chip, with the timing of its edges.

#include "tm163x/driver/wire/lines.hpp"

namespace tm163x {

/// A line, and when the chip at its far end will have seen its last edge.
class pin {
public:
	pin(const chip_lines &lines, line *wire)
		: clock_(*lines.clock), line_(wire), tick_(clock_.tick()),
		  posted_writes_(lines.posted_writes)
	{
	}

	bool exists() const noexcept { return line_ != nullptr; }
	/// What the host last set.
	bool high() const noexcept { return high_; }
	/// A time by which the last edge had certainly begun.
	instant moved_at() const noexcept { return moved_at_; }
	instant settled_at() const noexcept { return settled_at_; }
	/// Whether a call on the line has ever failed.
	bool broken() const noexcept { return broken_; }

	/// Makes an edge. Its time is taken after the line calls have returned, so that a slow or
	/// delayed call can never shorten the wait that follows.
	void move(bool high) noexcept
	{
		set(high);
		// A read forces out a write that is still on its way to the controller.
		if (posted_writes_)
			read();
		moved_at_ = clock_.now() + tick_;
		settled_at_ = moved_at_ + (high ? rise : fall);
	}

	/// For a caller that watches the edge arrive, and does its own waiting.
	void set(bool high) noexcept
	{
		if (!line_->set(high))
			broken_ = true;
		high_ = high;
	}

	/// For an edge that the chip makes.
	void set_settled_at(instant time) noexcept { settled_at_ = time; }

	bool read() noexcept
	{
		const auto level = line_->get();

		if (!level)
			broken_ = true;
		return level.value_or(true);
	}

	/// The time to allow for each edge.
	nanoseconds rise{};
	nanoseconds fall{};

private:
	line_clock &clock_;
	line *line_;
	const nanoseconds tick_;
	const bool posted_writes_;
	bool high_ = true;
	bool broken_ = false;
	instant moved_at_{};
	instant settled_at_{};
};

} // namespace tm163x
