// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The questions with which `tm163xctl identify` works out how a board is wired.

#include <functional>

#include "tm163x/display/wiring_spec.hpp"

namespace tm163x::ctl {

/// Lights only these LEDs, asks the question, and returns the answer: trimmed, in lower case.
using asker = std::function<std::string(const std::vector<led> &lit, const std::string &question)>;

/// Works out how a board is wired from what a person sees. Throws if the answers do not add up.
wiring_spec ask_wiring(const chip_info &chip, const asker &ask);

} // namespace tm163x::ctl
