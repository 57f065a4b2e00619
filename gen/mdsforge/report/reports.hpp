#pragma once

#include <string>
#include <utility>
#include <vector>

#include "mdsforge/design/design_report.hpp"

namespace mdsforge {

std::string to_text_report(const DesignReport& report);
std::string to_markdown_report(const DesignReport& report);
/// One page that loads nothing else.
std::string to_html_report(const DesignReport& report);

/// JUnit XML, with a suite for each named list of checks.
std::string to_junit(const std::vector<std::pair<std::string, std::vector<Check>>>& suites);

}  // namespace mdsforge
