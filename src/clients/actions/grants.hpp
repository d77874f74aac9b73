// SPDX-License-Identifier: MIT
/// @file
/// Tells the owner which grant or program a shell command of an action lacks.
///
/// A grant is a right that the actions' service has only after the owner has run tm163x-grant.
/// Nothing here runs a command. @p root is put before every path that is looked at.

#pragma once

#include <string>
#include <vector>

namespace tm163x {

/// One sentence for each grant or program that @p command plainly needs, and this machine lacks.
/// Each names the command that the owner must run. What a script needs inside is not seen.
std::vector<std::string> missing_grants(const std::string &command, const std::string &root = "");

/// The same as one text, for a command that has failed and printed @p errors. Those also tell what
/// a script needs. The text is empty if no grant or program is missing.
std::string advise_grant(const std::string &command, const std::string &errors,
			 const std::string &root = "");

} // namespace tm163x
