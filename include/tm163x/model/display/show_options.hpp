// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Checks the options of a request against the table of options, and reads their values.

#include <optional>

#include "tm163x/base/calendar/time_zones.hpp"
#include "tm163x/model/display/layout.hpp"
#include "tm163x/model/display/options.hpp"
#include "tm163x/model/display/request.hpp"

namespace tm163x {

/// Checks all that does not depend on the display. Throws bad_option, or for an option that this
/// kind of content does not have, bad_request.
void check_options(const show_request &request, const time_zones &zones);

/// @p request as one of @p kind, without the options that do not suit that.
show_request as_kind(show_request request, const content_kind &kind);

/// Reads the options of a request that has passed check_options(), by their names in the table.
class show_options {
public:
	/// @p request must outlive this.
	explicit show_options(const show_request &request) : request_(request) {}

	bool has(std::string_view name) const { return request_.options.contains(name); }

	/// For an option that was not given, each of these returns its default.
	bool flag(std::string_view name) const;
	unsigned integer(std::string_view name) const;
	milliseconds time(std::string_view name) const { return milliseconds(integer(name)); }
	std::string text(std::string_view name) const;
	bytes digits(std::string_view name) const;

	/// For the integers whose default depends on something else.
	std::optional<unsigned> integer_if_given(std::string_view name) const;

	alignment side() const;
	/// How many digits the content takes on a display that has @p count. Throws bad_option if
	/// `at`, `width` or `blink_digits` asks for more.
	unsigned width_on(unsigned count) const;
	/// Those digits of @p panel.
	region area_on(const led_panel &panel) const;

private:
	const show_request &request_;
};

} // namespace tm163x
