// SPDX-License-Identifier: MIT

#include "tm163x/parse/line_splitter.hpp"

#include <algorithm>
#include <utility>

namespace tm163x {
namespace {

/// A serial port may start with a stray NUL, which must not make all that follows UTF-16.
encoding detect_stream(std::string_view start)
{
	const encoding guess = detect_encoding(start);
	const std::u32string text = decode_utf8(decode(start, guess).text);
	const bool plausible =
		!text.empty() &&
		(text.front() == U'\ufeff' ||
		 (text.size() == start.size() / guess.width &&
		  std::all_of(text.begin(), text.end(), [](char32_t c) { return c < 0x100; })));

	return plausible ? guess : encoding{ "UTF-8" };
}

} // namespace

void line_splitter::feed(std::string_view raw)
{
	pending_ += raw;
	// A short first line must not wait for a second.
	if (encoding_ || pending_.size() >= 4 ||
	    (pending_.find_first_of("\r\n") != pending_.npos &&
	     pending_.find('\0') == pending_.npos && !pending_.starts_with("\xff\xfe")))
		split_pending();
}

void line_splitter::finish()
{
	split_pending();
	current_.raw += pending_;
	current_.size += std::exchange(pending_, {}).size();
	if (current_.size)
		lines_.push_back(std::exchange(current_, {}));
}

void line_splitter::split_pending()
{
	std::string_view rest = pending_;

	if (!encoding_)
		encoding_ = detect_stream(rest.substr(0, 4));
	for (const std::size_t width = encoding_->width; rest.size() >= width;
	     rest.remove_prefix(width))
		take_unit(rest.substr(0, width));
	pending_.erase(0, pending_.size() - rest.size());
}

void line_splitter::take_unit(std::string_view unit)
{
	char32_t c = 0;

	for (std::size_t i = 0; i < unit.size(); i++)
		c = c << 8 | static_cast<unsigned char>(
				     unit[encoding_->big_endian ? i : unit.size() - 1 - i]);

	if (c != U'\r' && c != U'\n') {
		after_cr_ = false;
		current_.size += unit.size();
		if (current_.size <= max_line_bytes)
			current_.raw += unit;
	} else if (c == U'\n' && after_cr_) {
		after_cr_ = false;
	} else if (c == U'\n' || current_.size) {
		// A CR with nothing before it is how a progress meter starts, and no empty line.
		after_cr_ = c == U'\r';
		lines_.push_back(std::exchange(current_, {}));
	}
}

std::string line_splitter::take()
{
	const line oldest = std::move(lines_.front());

	lines_.pop_front();
	if (oldest.size > max_line_bytes)
		throw bad_value("a line of " + std::to_string(oldest.size) +
				" bytes is too long to show");
	return decode_line(oldest.raw, *encoding_);
}

std::string line_splitter::next_line_warning() const
{
	return code_page_warning(lines_.front().raw, *encoding_);
}

} // namespace tm163x
