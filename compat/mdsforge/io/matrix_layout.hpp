#pragma once

#include <string>
#include <vector>

#include "mdsforge/read/matrix_layout.hpp"

namespace mdsforge {

/// Finds the one matrix among titles, labels and source code: a grid, or else a shorthand. What was inferred
/// is added to `notes`. Throws InputError when there is none, or several.
Layout find_layout(const SourceText& source, Tokens tokens, const Notation& notation,
                   std::vector<std::string>& notes);

}  // namespace mdsforge
