#pragma once

#include <optional>

#include "mdsforge/families/shapes.hpp"

namespace mdsforge {

/// The properties that a match must have besides its branch numbers.
struct Conditions {
  bool involutory = false;
  bool orthogonal = false;
  bool semi_involutory = false;
  bool semi_orthogonal = false;

  [[nodiscard]] bool any() const { return involutory || orthogonal || semi_involutory || semi_orthogonal; }
  /// Lists them with a comma before each, as in ", involutory".
  [[nodiscard]] std::string names() const;
  /// Throws Unfinished.
  template <class F = Field>
  [[nodiscard]] bool met_by(const BasicMatrix<F>& matrix, Meter* meter = nullptr) const;
};

/// Which matrices are wanted. A parameter that is not set takes all its values.
template <class F>
struct BasicSearchSpec {
  F field;
  int order = 4;
  std::vector<Family> families{Family::circulant};
  std::optional<std::int64_t> g{};
  std::optional<ElementOf<F>> lambda{};
  std::optional<int> theta{};
  Conditions conditions{};
  /// If this is set, a match need not be MDS. It is invertible, and both its branch numbers are at least
  /// this.
  std::optional<int> branch{};

  [[nodiscard]] int least_branch() const { return branch.value_or(order + 1); }
  /// How far the branch numbers may fall short of those of an MDS matrix.
  [[nodiscard]] int slack() const { return order + 1 - least_branch(); }
  [[nodiscard]] bool wants_mds() const { return slack() == 0; }
  /// Some output bit of every match sums at least so many input bits.
  [[nodiscard]] int least_terms() const {
    // Each output bit sums bits of all but `slack` words. Were that all in an MDS layer, every block would
    // only permute bits, and any two words of all ones would cancel in every output.
    return wants_mds() ? order + 1 : order - slack();
  }
};
using SearchSpec = BasicSearchSpec<Field>;
using AnySearchSpec = BasicSearchSpec<AnyField>;

/// Gives nothing unless the field is small.
std::optional<SearchSpec> narrowed(const AnySearchSpec& spec);

/// The matrices of a search that share a family and its parameters, and differ only in h.
struct Subfamily {
  Family family = Family::circulant;
  Element lambda = 1;
  int theta = 0;
  /// Being MDS does not depend on g, so one subfamily serves all shifts. The other conditions do, and then
  /// each shift gets a subfamily.
  std::vector<std::int64_t> shifts{1};
};

/// The ways in which the kernel, which decides whether many candidates are MDS, can run. All give the same
/// answers.
enum class KernelPath {
  scalar,   ///< Tables of logarithms, one candidate at a time, for any field.
  highway,  ///< The processor's best vectors, for GF(2^n).
  gfni,     ///< AVX-512 with GFNI, for GF(2^n) up to n = 8.
};

/// The paths that this processor has for a field, fastest last.
std::vector<KernelPath> kernel_paths(const Field& field);
std::string to_string(KernelPath path);

/// The kernel, which tests every minor, ends at this order. A matrix of order m has C(2m, m) minors. That
/// is 2.7 million at this order, and four times as many at each further one.
inline constexpr int kMaxKernelOrder = 12;
/// No search goes past this order. Beyond kMaxKernelOrder there are only the Cauchy constructions.
inline constexpr int kMaxSearchOrder = 256;

/// Every invertible matrix has a branch number of 2, so a search asks for at least this.
inline constexpr int kLeastBranch = 3;

/// Whether the family has members of that order.
bool has_order(int order, Family family);

/// The subfamilies that can hold a match. Throws InputError when the parameters break the family's
/// conditions.
std::vector<Subfamily> subfamilies_of(const SearchSpec& spec);

/// The families of `spec` that may have members of its order, and that no search reaches.
std::vector<Family> unsearched_families(const SearchSpec& spec);

/// A known reason why the search must be empty, with advice on what would work.
struct KnownEmpty {
  std::string reason;
  bool proved = false;  ///< It is a theorem, so no search is needed.
};
/// With `free_field`, the spec has the largest field that fills the words, and the advice is about the size
/// of the words.
std::optional<KnownEmpty> known_empty(const SearchSpec& spec, bool free_field = false);

}  // namespace mdsforge
