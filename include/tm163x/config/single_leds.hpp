// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The keys that name single LEDs by their grid and bit: `colons` and `indicators`.

#include "tm163x/config/sections.hpp"

namespace tm163x {

/// Reads the `grid` and `bit` of @p table.
led read_led(const section &table, const chip_info &chip);

/// Such as "has grid 0, bit 0, which is already segment a of digit 0".
std::string describe_clash(led place, const led_role &role);

/// @p wiring must already have its digits and dots.
void read_colons(const setting &colons, const chip_info &chip, wiring_spec &wiring);

/// @p table is the display's. @p wiring must already have its digits, dots and colons.
void read_indicators(const section &table, const display_config &display, wiring_spec &wiring);

} // namespace tm163x
