#pragma once

#include "mdsforge/read/words/scanner.hpp"

namespace mdsforge::read::words {

/// Drops the parts of pasted code that can have no bearing on a linear layer: lines that name packages, and
/// functions of three words such as SHA-2's Ch and Maj. The name of a typedef is replaced by its type.
std::vector<Symbol> without_boilerplate(const std::vector<Symbol>& symbols);

}  // namespace mdsforge::read::words
