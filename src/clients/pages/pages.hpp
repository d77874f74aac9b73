// SPDX-License-Identifier: MIT
#pragma once

/// @file
/// The service that runs the pages, and reading them once for `doctor`.

#include "clients/client/client_service.hpp"
#include "clients/client/page_report.hpp"
#include "tm163x/config/page_config.hpp"

namespace tm163x {

/// Returns when there are no pages and no variables, or at a signal that ends the program.
void run_pages_service(const service_options &options);

/// Puts what @p result says of the page's source into @p report.
void note_reading(page_report &report, const page_config &config, const reading &result);

/// Reads each page once and without the service, all at the same time, and fills in its report.
/// Throws stop_request at a signal that ends the program.
void try_sources(const std::vector<std::pair<const page_config *, page_report *>> &pages);

} // namespace tm163x
