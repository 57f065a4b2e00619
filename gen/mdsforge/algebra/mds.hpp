#pragma once

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/base/budget.hpp"

namespace mdsforge {

enum class Answer { no, yes, unknown };

inline Answer answer(bool holds) { return holds ? Answer::yes : Answer::no; }

/// Words of a binary block matrix are held in 64-bit integers.
inline constexpr int kMaxWordBits = 64;

/// A square submatrix, by word indices from 0.
struct Minor {
  std::vector<int> rows;
  std::vector<int> columns;
};

struct MdsVerdict {
  Answer mds = Answer::unknown;
  std::optional<Minor> singular_minor;  ///< When not MDS.
  bool smallest = true;                 ///< False when the budget ended before smaller ones were ruled out.
};

/// Whether every square submatrix is nonsingular. A Cauchy matrix of any order is recognised at once.
MdsVerdict check_mds(const Matrix& matrix, const Budget& budget = Budget::seconds(10));

/// The same for a binary matrix cut into blocks of word_bits x word_bits.
MdsVerdict check_mds(const BitMatrix& matrix, int word_bits, const Budget& budget = Budget::seconds(10));

/// Whether the entries are c_i d_j / (x_i - y_j), with distinct points of the projective line.
bool is_generalised_cauchy(const Matrix& matrix);

}  // namespace mdsforge
