#pragma once

#include "mdsforge/design/prime_design.hpp"

namespace mdsforge {

/// A few lines on a layer over a prime field: its operations, whether it is MDS, and the verdict.
std::string design_summary(const PrimeDesign& design);
std::string to_text_report(const PrimeDesign& design);
std::string to_markdown_report(const PrimeDesign& design);

}  // namespace mdsforge
