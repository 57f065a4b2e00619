#pragma once

#include <string>
#include <vector>

#include "mdsforge/read/notation.hpp"

namespace mdsforge {

struct Layout {
  Grid grid;         ///< Rectangular; empty when there is a shorthand.
  Tokens shorthand;  ///< A name such as circ, and its bracketed arguments.
};

/// Finds the one matrix among titles, labels and source code. What was inferred is added to `notes`.
/// Throws InputError when there is none, or several, or anything that might be part of it would be left out.
Layout find_layout(const SourceText& source, Tokens tokens, const Notation& notation,
                   std::vector<std::string>& notes);

}  // namespace mdsforge
