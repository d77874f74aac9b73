// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The error for whatever keeps the bridge from its broker.

#include <stdexcept>

namespace tm163x::mqtt {

/// Its text says what went wrong, and what to do about it.
struct broker_failure : std::runtime_error {
	using std::runtime_error::runtime_error;
};

} // namespace tm163x::mqtt
