// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

/// Wait-free ways for one thread to hand values to one other.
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
		back_ = middle_.exchange(back_ | fresh, std::memory_order_acq_rel) & ~fresh;
	}

	/// The last value put, or a default one before the first.
	const Value &newest() noexcept
	{
		if (middle_.load(std::memory_order_relaxed) & fresh)
			front_ = middle_.exchange(front_, std::memory_order_acq_rel) & ~fresh;
		return slots_[front_];
	}

private:
	static constexpr std::uint32_t fresh = 4;

	std::array<Value, 3> slots_{};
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
