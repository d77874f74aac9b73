// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Turning bytes into text. They are UTF-8, UTF-16 or UTF-32, or else Windows-1252.

#include <string>
#include <string_view>

namespace tm163x {

struct encoding {
	/// The name that iconv has for it.
	const char *name = "UTF-8";
	/// The bytes in a code unit.
	std::size_t width = 1;
	bool big_endian = false;

	/// The value of the code unit that @p raw starts with, or 0 if it has no whole one.
	char32_t first_unit(std::string_view raw) const;
};

/// encoding_of() looks at no more than this.
inline constexpr std::size_t encoding_signature_bytes = 4;

encoding encoding_of(std::string_view raw);

/// @p raw as UTF-8. In narrow text, a byte that is not UTF-8 is read as Windows-1252. Whatever
/// else cannot be read becomes U+FFFD.
std::string to_utf8(std::string_view raw, const encoding &from);

/// The same for all of an input, without its byte-order mark, and fit to be sent on D-Bus.
std::string decode_text(std::string_view raw);

} // namespace tm163x
