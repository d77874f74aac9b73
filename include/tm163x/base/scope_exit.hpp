// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Handles that end something when they are dropped.

#include <functional>
#include <utility>

namespace tm163x {

/// Calls a function once, when it is destroyed, reset or assigned to.
class scope_exit {
public:
	scope_exit() = default;
	explicit scope_exit(std::function<void()> action) : action_(std::move(action)) {}
	scope_exit(scope_exit &&other) noexcept : action_(std::exchange(other.action_, nullptr)) {}
	~scope_exit() { reset(); }

	scope_exit &operator=(scope_exit &&other) noexcept
	{
		reset();
		action_ = std::exchange(other.action_, nullptr);
		return *this;
	}

	explicit operator bool() const { return action_ != nullptr; }

	void reset()
	{
		if (const auto action = std::exchange(action_, nullptr))
			action();
	}

private:
	std::function<void()> action_;
};

/// A listener hears events for as long as this lives.
struct subscription : scope_exit {
	using scope_exit::scope_exit;
};

/// A call that waits for its answer. Once this is dropped, the answer is ignored.
struct pending_call : scope_exit {
	using scope_exit::scope_exit;
};

} // namespace tm163x
