// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// Reading typed values out of parsed TOML, with messages that name the line and the key.

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "tm163x/base/toml/error.hpp"
#include "tm163x/base/toml/syntax.hpp"

namespace tm163x {

class section;

/**
 * One value in a TOML file. Its type is forgiven where the meaning is clear, so 23 may be written
 * as "23". Any other wrong value is a config_error that names its line.
 */
class setting {
public:
	/// @p parent is the path of the table that it is in. @p file must outlive this.
	setting(source_file &file, std::string parent, std::string key, const toml::node &node)
		: file_(&file), parent_(std::move(parent)), key_(std::move(key)), nodes_{ &node }
	{
	}

	/// The key as it was typed, in whatever letter case.
	const std::string &key() const { return key_; }
	const toml::node &node() const { return *nodes_.front(); }
	unsigned line() const { return node().source().begin.line; }

	/// Throws "FILE:LINE: TABLE: KEY @p why".
	[[noreturn]] void fail(const std::string &why) const;
	/// The same for a @p message that does not start with the key.
	[[noreturn]] void report(const std::string &message) const;
	/// Adds "FILE:LINE: TABLE: @p message" to the file's warnings. The reading goes on.
	void warn(const std::string &message) const;

	/// Throws if this is a list or a table. Each function below that wants one value does too.
	void require_one_value() const;

	/// Nothing if it is no number.
	std::optional<double> number() const;
	unsigned integer(unsigned least, unsigned most) const;
	bool boolean() const;
	std::string text() const;
	/// The index in @p known of the word that this is, in any letter case.
	std::size_t choice(const std::vector<std::string> &known) const;
	std::vector<setting> list() const;
	std::vector<std::uint8_t> byte_list() const;

	/// The entries of a table, in the order of the file.
	std::vector<setting> entries() const;
	/// The same where letter case does not tell keys apart: [Display.a] joins [display.b].
	std::vector<setting> named_entries() const;
	/// A table that may have only the keys in @p known, in any letter case.
	section table(const std::vector<std::string> &known) const;

	/**
	 * Throws if a table further out has this key, and says to move the line up to it. A line
	 * belongs to the last [header] above it, so one that is added at the end of a file easily
	 * lands in the wrong table. table() calls this for each key that it does not know.
	 */
	void refuse_if_misplaced() const;

private:
	/// A table that was read with table(), and the chain of such tables around it.
	struct known_table {
		std::string path;
		std::vector<std::string> keys;
		std::shared_ptr<const known_table> outer;
	};

	setting child(std::string parent, std::string key, const toml::node &node) const;
	/// Such as "display.main.keypad".
	std::string path() const;
	std::string with_table_name(const std::string &message) const;

	source_file *file_;
	std::string parent_;
	std::string key_;
	/// Several if this is a table that the file spells in several ways.
	std::vector<const toml::node *> nodes_;
	/// The nearest that this setting is in, if any.
	std::shared_ptr<const known_table> enclosing_;
};

/// A table whose keys are all known ones.
class section {
public:
	const setting *find(std::string_view key) const;
	/// @p example is a value to show if the key is missing.
	const setting &require(std::string_view key, std::string_view example = "...") const;

	/// The integer at @p key, or @p fallback.
	template <typename Result>
	Result integer(std::string_view key, unsigned least, unsigned most, Result fallback) const
	{
		const setting *value = find(key);

		return value ? static_cast<Result>(value->integer(least, most)) : fallback;
	}

	/// The index in @p known of the word at @p key, or 0.
	std::size_t choice(std::string_view key, const std::vector<std::string> &known) const;

private:
	friend class setting;

	section(setting self, std::vector<setting> entries)
		: self_(std::move(self)), entries_(std::move(entries))
	{
	}

	setting self_;
	std::vector<setting> entries_;
};

} // namespace tm163x
