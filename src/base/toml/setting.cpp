// SPDX-License-Identifier: MIT

#include "tm163x/base/toml/setting.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "tm163x/base/format.hpp"
#include "tm163x/base/strings.hpp"
#include "tm163x/base/unicode.hpp"

namespace tm163x {
namespace {

/// Letter case, and hyphens against underscores, make no difference to a word.
std::string canonical(std::string_view word)
{
	std::string result = lowercase(trim(word));

	std::replace(result.begin(), result.end(), '-', '_');
	return result;
}

} // namespace

setting setting::child(std::string parent, std::string key, const toml::node &node) const
{
	setting result(*file_, std::move(parent), std::move(key), node);

	result.enclosing_ = enclosing_;
	return result;
}

std::string setting::path() const
{
	if (parent_.empty())
		return printable(key_);
	return parent_ + '.' + printable(key_);
}

std::string setting::with_table_name(const std::string &message) const
{
	if (parent_.empty())
		return message;
	return parent_ + ": " + message;
}

void setting::report(const std::string &message) const
{
	throw config_error(file_->name, line(), with_table_name(message));
}

void setting::warn(const std::string &message) const
{
	file_->warn(line(), with_table_name(message));
}

void setting::fail(const std::string &why) const
{
	report(printable(key_) + ' ' + why);
}

void setting::require_one_value() const
{
	if (node().is_table())
		fail(fmt::format("must be one value, and not a table; write {} = and the value",
				 printable(key_)));
	if (node().is_array() && node().as_array()->size() == 1)
		fail("must be one value, and not a list; delete the [ and the ]");
	if (node().is_array())
		fail("must be one value, and not a list; give just one, with no [ and ]");
}

std::optional<double> setting::number() const
{
	require_one_value();
	if (const auto *whole = node().as_integer())
		return static_cast<double>(whole->get());
	if (const auto *real = node().as_floating_point())
		return real->get();
	if (!node().is_string())
		return std::nullopt;

	const std::string word = lowercase(trim(text()));

	if (word.starts_with("0x"))
		return to_number<unsigned>(word.substr(2), 16);
	return to_number<double>(word);
}

unsigned setting::integer(unsigned least, unsigned most) const
{
	const auto value = number();

	if (!value || *value != std::floor(*value))
		fail(fmt::format("must be a whole number from {} to {}", least, most));
	if (*value < least || *value > most)
		fail(fmt::format("must be {} to {}, not {}", least, most, *value));
	return static_cast<unsigned>(*value);
}

bool setting::boolean() const
{
	require_one_value();
	if (const auto *flag = node().as_boolean())
		return flag->get();

	const auto word = to_boolean(node().value_or(""));

	if (!word)
		fail("must be true or false");
	return *word;
}

std::string setting::text() const
{
	require_one_value();
	if (!node().is_string())
		fail("must be text; put it in quotes");
	return node().as_string()->get();
}

std::size_t setting::choice(const std::vector<std::string> &known) const
{
	require_one_value();
	if (!node().is_string())
		fail("must be one of these, in quotes: " + join(known));

	for (std::size_t index = 0; index < known.size(); index++)
		if (canonical(known[index]) == canonical(text()))
			return index;
	report(fmt::format("unknown {} {}; {}", printable(key_), in_quotes(text()),
			   suggest(text(), known)));
}

std::vector<std::uint8_t> setting::byte_list() const
{
	std::vector<std::uint8_t> items;

	for (const auto &item : list())
		items.push_back(static_cast<std::uint8_t>(item.integer(0, UINT8_MAX)));
	return items;
}

std::vector<setting> setting::list() const
{
	std::vector<setting> items;

	if (!node().is_array())
		fail("must be a list in square brackets");
	for (const auto &item : *node().as_array())
		items.push_back(child(parent_, key_, item));
	return items;
}

std::vector<setting> setting::entries() const
{
	std::vector<setting> items;

	if (!node().is_table())
		fail(fmt::format("must be a table; give it a line of its own, [{}]", path()));
	for (const toml::node *part : nodes_)
		for (const auto &[key, value] : *part->as_table())
			items.push_back(child(path(), std::string(key.str()), value));
	std::stable_sort(items.begin(), items.end(),
			 [](const setting &a, const setting &b) { return a.line() < b.line(); });
	return items;
}

std::vector<setting> setting::named_entries() const
{
	std::map<std::string, std::size_t> index_by_name;
	std::vector<setting> items;

	for (auto &entry : entries()) {
		const auto [name_and_index, is_new] =
			index_by_name.emplace(lowercase(entry.key()), items.size());

		if (is_new) {
			items.push_back(std::move(entry));
			continue;
		}

		setting &earlier = items[name_and_index->second];

		if (!earlier.node().is_table() || !entry.node().is_table())
			entry.fail(fmt::format("is already given on line {}; delete one",
					       earlier.line()));
		earlier.nodes_.push_back(&entry.node());
	}
	return items;
}

section setting::table(const std::vector<std::string> &known) const
{
	const auto this_table =
		std::make_shared<const known_table>(known_table{ path(), known, enclosing_ });
	section result(*this, named_entries());

	for (auto &entry : result.entries_) {
		if (!contains(known, lowercase(entry.key()))) {
			entry.refuse_if_misplaced();
			entry.report(fmt::format("unknown setting {}; {}", in_quotes(entry.key()),
						 suggest(entry.key(), known)));
		}
		entry.enclosing_ = this_table;
	}
	return result;
}

void setting::refuse_if_misplaced() const
{
	for (const known_table *outer = enclosing_.get(); outer; outer = outer->outer.get()) {
		// The top of the file has no header to move a line under.
		if (!outer->path.empty() && contains(outer->keys, lowercase(key_)))
			fail(fmt::format("does not belong in this table; move it up under [{}]",
					 outer->path));
	}
}

const setting *section::find(std::string_view key) const
{
	for (const auto &entry : entries_)
		if (lowercase(entry.key()) == key)
			return &entry;
	return nullptr;
}

const setting &section::require(std::string_view key, std::string_view example) const
{
	const setting *value = find(key);

	if (!value)
		self_.fail(fmt::format("has no {0}; add one, such as {0} = {1}", key, example));
	return *value;
}

std::size_t section::choice(std::string_view key, const std::vector<std::string> &known) const
{
	const setting *value = find(key);

	return value ? value->choice(known) : 0;
}

} // namespace tm163x
