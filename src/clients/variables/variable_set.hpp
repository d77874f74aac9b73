// SPDX-License-Identifier: MIT
/// @file
/// The values of all displays' variables, and what an edit of the config does to them. It does no
/// I/O.
#pragma once

#include "tm163x/config/config.hpp"

namespace tm163x {

class variable_set {
public:
	variable_set() = default;
	/// From what save() has given. Throws std::runtime_error.
	explicit variable_set(std::string_view saved);

	/// A variable whose value has been edited takes that. Any other keeps its value, moved into
	/// its new range, and one that has gone is forgotten.
	void follow(const config &settings);

	variable_values values_of(const std::string &display) const;

	/// Returns the new value as it is printed. Throws bad_value, and then has changed nothing.
	std::string change(const std::string &display, std::string_view name,
			   std::string_view words);

	std::string save() const;

private:
	struct display_variables {
		std::vector<variable_spec> specs;
		/// By their names.
		std::map<std::string, std::int64_t> values;
	};

	std::optional<std::int64_t> kept_value(const std::string &display,
					       const variable_spec &variable) const;

	std::map<std::string, display_variables> displays_;
};

} // namespace tm163x
