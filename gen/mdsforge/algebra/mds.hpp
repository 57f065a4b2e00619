#pragma once

#include "mdsforge/algebra/bit_matrix.hpp"
#include "mdsforge/algebra/cauchy.hpp"
#include "mdsforge/run/budget.hpp"

namespace mdsforge {

enum class Answer { no, yes, unknown };

inline Answer answer(bool holds) { return holds ? Answer::yes : Answer::no; }

/// Words of a binary block matrix are held in 128-bit integers.
inline constexpr int kMaxWordBits = 128;

/// Throws InputError unless the matrix can be cut into blocks of that size.
void check_words(const BitMatrix& matrix, int word_bits);

/// A square submatrix, given by the indices of its words, which count from 0.
struct Minor {
  std::vector<int> rows;
  std::vector<int> columns;
};

/// Gives the indices below `end` that are not in `taken`, which must be ascending.
std::vector<int> all_but(const std::vector<int>& taken, int end);
/// Gives 0, 1 and so on, up to `end` - 1.
inline std::vector<int> indices_below(int end) { return all_but({}, end); }
/// Gives the indices of all entries in these words.
std::vector<int> entries_of_words(const std::vector<int>& words, int word_size);

struct MdsVerdict {
  Answer mds = Answer::unknown;
  std::optional<Minor> singular_minor;  ///< The witness, if the matrix is not MDS.
  bool smallest = true;                 ///< False if the budget ended before all smaller minors were checked.
  std::optional<CauchyCertificate> cauchy{};  ///< Set if this proved it MDS, so that no minor was checked.
  int cleared_up_to = 0;                      ///< No minor of this size or less is singular.
  std::optional<int> cleared_from{};          ///< No minor of this size or more is singular.
  double minors_left = 0;        ///< For an unknown verdict, the number of minors of the sizes between.
  double expected_singular = 0;  ///< How many of those would be singular in a random matrix.
};

/// What it takes to count the minors of a matrix, and to estimate how many are singular.
struct MinorCensus {
  int rows;
  int columns;
  double chance_of_singular;  ///< The chance that one minor of a random matrix is singular.
};

/// Gives the verdict of a check that found no singular minor of a size up to `up_to`, or from `from` on.
/// `singular` is the one that it found at another size, if any.
MdsVerdict verdict_of(const MinorCensus& minors, std::optional<Minor> singular, int up_to, int from);

/// Gives the binomial coefficient, which is rounded if it is past 2^53.
double binomial(int n, int k);

/// Whether the matrix lies over a ring, and is small enough to be checked as blocks of bits, which is
/// quicker.
bool is_checked_as_bits(const AnyMatrix& matrix);

/// Decides whether every square submatrix is nonsingular or, over a ring, invertible. A Cauchy matrix of any
/// order is recognised at once. This is the plain checker; search/long_check.hpp has the fast one.
template <class F = Field>
MdsVerdict check_mds(const BasicMatrix<F>& matrix, const Budget& budget = Budget::seconds(10));

/// Does the same for a binary matrix that is cut into blocks of word_bits x word_bits.
MdsVerdict check_mds(const BitMatrix& matrix, int word_bits, const Budget& budget = Budget::seconds(10));

}  // namespace mdsforge
