// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// What to tell the user about input that was accepted, but could have been meant otherwise.

#include <string>

namespace tm163x {

/// A feed gives each kind of warning once.
enum class warning_kind { doubtful_comma, bare_label, code_page };

struct input_warning {
	warning_kind kind;
	std::string text;
};

} // namespace tm163x
