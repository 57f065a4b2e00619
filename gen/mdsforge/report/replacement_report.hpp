#pragma once

#include "mdsforge/design/replacement.hpp"

namespace mdsforge {

/// A phrase such as "aes (MDS on 8-bit words), with more sums".
std::string describe(const RegionReport& region);

/// The text lists only the largest regions, and the page all.
std::string to_text_report(const ReplacementReport& report);
std::string to_markdown_report(const ReplacementReport& report);

}  // namespace mdsforge
