#pragma once

#include "mdsforge/read/grammars/grammar.hpp"

namespace mdsforge {

/// Runs every grammar. With `polynomial_order`, that for h(x) too.
void find_candidates(TextSurvey& survey, std::optional<int> polynomial_order);

struct MatrixChoice {
  const MatrixCandidate* matrix;
  /// Its statement, and those that give it other names. They may state its field.
  std::vector<std::size_t> statements;
};

/// The one candidate that is the matrix: the one that `pick` names, or else the only one that can be.
/// A table and its shorthand or printout are one if `agree` says so. What was passed over is added to
/// `notes`. Throws InputError when there is none, or several, or the text goes on to change it.
MatrixChoice choose_matrix(const TextSurvey& survey, const std::string& pick,
                           const std::function<bool(const MatrixCandidate&, const MatrixCandidate&)>& agree,
                           std::vector<std::string>& notes);

}  // namespace mdsforge
