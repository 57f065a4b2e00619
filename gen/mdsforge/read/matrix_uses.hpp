#pragma once

#include <set>

#include "mdsforge/read/grammars/grammar.hpp"

namespace mdsforge {

/// What the rest of a text does with a matrix that has a name.
struct MatrixUses {
  std::set<std::size_t> statements{};  ///< Those that compute from it.
  std::set<std::size_t> aliases{};     ///< Of these, those that only give it another name or type.
  const Token* write = nullptr;        ///< The first code that may assign to it.
  const Token* change = nullptr;       ///< The first that makes of it something that may be the matrix meant.
};

MatrixUses trace_uses(const Document& document, const MatrixCandidate& matrix);

/// A factor or a power that does not name the matrix: on the line next to it, or under a name such as
/// "power".
const Token* find_loose_factor(const Document& document, const MatrixCandidate& matrix);

}  // namespace mdsforge
