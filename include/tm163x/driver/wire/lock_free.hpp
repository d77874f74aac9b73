// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Wait-free ways for one thread to hand values to one other.

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

namespace tm163x {

// Only 32-bit atomics are used: the wider ones take a lock on the ARMv6 of a Pi Zero.
using atomic_word = std::atomic<std::uint32_t>;

/// Holds the newest value only: a triple buffer.
template <typename Value>
class latest_value {
public:
	void put(const Value &value) noexcept
	{
		slots_[back_] = value;
		back_ = swap_with_middle(back_ | fresh);
	}

	/// The last value put, or a default one before the first.
	const Value &newest() noexcept
	{
		if (middle_.load(std::memory_order_relaxed) & fresh)
			front_ = swap_with_middle(front_);
		return slots_[front_];
	}

private:
	/// Set in `middle_` while that slot has a value that the reader has not taken.
	static constexpr std::uint32_t fresh = 4;

	std::uint32_t swap_with_middle(std::uint32_t slot) noexcept
	{
		return middle_.exchange(slot, std::memory_order_acq_rel) & ~fresh;
	}

	std::array<Value, 3> slots_{};
	// Indexes of `slots_`: the writer's, the one that changes hands, and the reader's.
	std::uint32_t back_ = 0;
	atomic_word middle_{ 1 };
	std::uint32_t front_ = 2;
};

/// Holds every value in order, up to @p Size.
template <typename Value, std::uint32_t Size>
class ring_buffer {
	static_assert((Size & (Size - 1)) == 0, "the counters wrap at a power of two");

public:
	/// False if it is full.
	bool push(const Value &value) noexcept
	{
		const auto head = head_.load(std::memory_order_relaxed);

		if (head - tail_.load(std::memory_order_acquire) == Size)
			return false;
		slots_[head % Size] = value;
		head_.store(head + 1, std::memory_order_release);
		return true;
	}

	/// For the side that pushes.
	bool is_empty() const noexcept
	{
		return head_.load(std::memory_order_relaxed) ==
		       tail_.load(std::memory_order_acquire);
	}

	std::optional<Value> pop() noexcept
	{
		const auto tail = tail_.load(std::memory_order_relaxed);

		if (tail == head_.load(std::memory_order_acquire))
			return std::nullopt;

		const Value value = slots_[tail % Size];

		tail_.store(tail + 1, std::memory_order_release);
		return value;
	}

private:
	std::array<Value, Size> slots_{};
	atomic_word head_{ 0 };
	atomic_word tail_{ 0 };
};

} // namespace tm163x
