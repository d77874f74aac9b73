// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reads the keys of the config whose names end in `_ms`. Every such key is read here.

#include "tm163x/base/time.hpp"
#include "tm163x/toml/setting.hpp"

namespace tm163x {

/// A number of milliseconds, or a time as tm163xctl takes one, such as "10m" or "1:30".
/// @p most must be at most UINT32_MAX ms.
milliseconds read_duration(const setting &value, milliseconds least, milliseconds most);

/// The same for @p key in @p table. It is @p fallback if the table has no such key.
milliseconds read_duration(const section &table, std::string_view key, milliseconds least,
			   milliseconds most, milliseconds fallback);

} // namespace tm163x
