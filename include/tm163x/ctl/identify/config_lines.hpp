// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The lines of config that identify prints for what it has found.

#include "tm163x/display/wiring_spec.hpp"

namespace tm163x::ctl {

/// By the key's number.
using key_names = std::map<unsigned, std::string>;

/// The board for the config to name. The lines override its digits, but it brings indicators and
/// key numbers. @p current is the one that the config has now.
const board_info &choose_board(const chip_info &chip, const board_info &current,
			       const wiring_spec &wiring);

std::string config_lines(const std::string &display, const board_info &board,
			 const wiring_spec &wiring, const key_names &keys);

} // namespace tm163x::ctl
