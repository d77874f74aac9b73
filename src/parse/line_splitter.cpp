// SPDX-License-Identifier: MIT

#include "tm163x/parse/line_splitter.hpp"

#include <utility>

namespace tm163x {
namespace {

/// Whether @p start, though short, holds a whole line and no sign of a wide encoding.
bool is_short_narrow_line(std::string_view start)
{
	const bool has_line_end = start.find_first_of("\r\n") != start.npos;
	const bool may_be_wide = start.find('\0') != start.npos || start.starts_with("\xff\xfe");

	return has_line_end && !may_be_wide;
}

} // namespace

void line_splitter::feed(std::string_view raw)
{
	pending_ += raw;
	// A short first line must not wait for a second.
	if (encoding_ || pending_.size() >= encoding_signature_bytes ||
	    is_short_narrow_line(pending_))
		split_pending();
}

void line_splitter::finish()
{
	split_pending();
	current_.raw += pending_;
	pending_.clear();
	if (!current_.raw.empty())
		end_line();
}

void line_splitter::split_pending()
{
	std::string_view rest = pending_;

	if (!encoding_)
		encoding_ = encoding_of(rest);

	const std::size_t width = encoding_->width;

	while (rest.size() >= width) {
		take_unit(rest.substr(0, width));
		rest.remove_prefix(width);
	}
	pending_.erase(0, pending_.size() - rest.size());
}

void line_splitter::take_unit(std::string_view unit)
{
	const char32_t c = encoding_->first_unit(unit);

	if (c == U'\n') {
		// The CR of a CRLF has ended the line already.
		if (!after_cr_)
			end_line();
		after_cr_ = false;
	} else if (c == U'\r') {
		// A CR with nothing before it is how a progress meter starts, and no empty line.
		if (!current_.raw.empty()) {
			end_line();
			after_cr_ = true;
		}
	} else {
		after_cr_ = false;
		if (current_.raw.size() < max_line_bytes) {
			current_.raw += unit;
		} else if (!current_.is_too_long) {
			current_.is_too_long = true;
			lines_.push_back({ .is_too_long = true });
		}
	}
}

void line_splitter::end_line()
{
	if (!current_.is_too_long)
		lines_.push_back(std::move(current_));
	current_ = {};
}

std::string line_splitter::take()
{
	const line oldest = std::move(lines_.front());

	lines_.pop_front();
	if (oldest.is_too_long)
		throw bad_value("a line of over " + std::to_string(max_line_bytes) +
				" bytes is too long to show");
	return valid_utf8(to_utf8(oldest.raw, *encoding_));
}

bool line_splitter::skip_long_line()
{
	if (!lines_.front().is_too_long)
		return false;
	lines_.pop_front();
	return true;
}

} // namespace tm163x
