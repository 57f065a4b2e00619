#pragma once

#include <string>
#include <utility>
#include <vector>

#include "mdsforge/report/report_sections.hpp"

namespace mdsforge {

std::string sections_in_text(const std::vector<Section>& sections);
std::string page_in_markdown(const std::string& title, const std::string& lead, const std::string& command,
                             const std::vector<Section>& sections);

std::string to_text_report(const DesignReport& report);
std::string to_markdown_report(const DesignReport& report);
/// One page that loads nothing else.
std::string to_html_report(const DesignReport& report);

/// JUnit XML, with a suite for each named list of checks.
std::string to_junit(const std::vector<std::pair<std::string, std::vector<Check>>>& suites);

}  // namespace mdsforge
