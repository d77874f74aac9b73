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
		moved_at_ = flush();
		settled_at_ = moved_at_ + (high ? rise : fall);
	}

	/// Drives a released line high for @p time, and lets go of it again.
	void drive_high_for(nanoseconds time) noexcept
	{
		set_drive(drive::push_pull);
		clock_.wait_until(flush() + time);
		settled_at_ = clock_.now();
		set_drive(drive::open_drain);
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
	void set_drive(drive mode) noexcept
	{
		if (!line_->set_drive(mode))
			broken_ = true;
	}

	/// Gives a time by which the last write had reached the controller. A read forces out one
	/// that is still on its way.
	instant flush() noexcept
	{
		if (posted_writes_)
			read();
		return clock_.now() + tick_;
	}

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
