#pragma once

#include "mdsforge/read/words/equations.hpp"
#include "mdsforge/read/words/types.hpp"

namespace mdsforge::read::words {

/// How a text writes the sums of its values.
struct SumSigns {
  std::string_view plus;    ///< The last +,
  std::string_view caret;   ///< and the last ^.
  bool spells_xor = false;  ///< It has another sign for XOR than these.
};

/// Throws InputError where the equations would mean one thing in a specification, and may mean another in
/// this text. What is in doubt only at some widths is added to the equations' conditions.
void settle_doubts(const SourceText& source, const std::vector<Symbol>& symbols, const SumSigns& sums,
                   Equations& equations);

}  // namespace mdsforge::read::words
