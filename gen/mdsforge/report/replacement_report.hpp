#pragma once

#include "mdsforge/design/replacement.hpp"

namespace mdsforge {

/// The original and its replacement side by side, and the checks.
std::string to_text_report(const ReplacementReport& report);
std::string to_markdown_report(const ReplacementReport& report);

}  // namespace mdsforge
