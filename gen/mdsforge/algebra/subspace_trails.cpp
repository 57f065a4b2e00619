// The three algorithms of Grassi, Rechberger and Schofnegger, "Proving resistance against infinitely long
// subspace trails" (ToSC 2021(2)), each in a form that leaves no case open.
//
// Their first looks for trails without an active S-box. All of those lie in the space of the x for which
// every M^k x is zero in the S-boxes' words, and that space is itself a trail.
//
// The other two look for trails with active S-boxes, of period 1 and of longer periods. Such a trail holds a
// unit vector e in some round, and so it holds the least trail that does, which is found by closure. Let k be
// the first round in which M^k e makes the S-box of e active again. The least trail then holds e in round k
// too, so its period divides k. By the theorem of Cayley and Hamilton, k is at most the order of an
// invertible M. So one closure for each S-box decides all periods.
#include "mdsforge/algebra/subspace_trails.hpp"

#include <deque>

#include "mdsforge/base/error.hpp"

namespace mdsforge {
namespace {

// A subspace, with a basis in which each vector is 1 at its pivot and 0 at the earlier pivots.
template <class F>
struct EchelonSpace {
  std::vector<RowOf<F>> basis;
  std::vector<int> pivots;

  // Returns whether the vector was outside it.
  bool add(const F& field, RowOf<F> vector, Meter* meter) {
    spend(meter, 2.0 * static_cast<double>(vector.size() * vector.size()) * work_of_product(field));
    for (std::size_t k = 0; k < basis.size(); ++k) {
      const ElementOf<F> factor = vector[pivots[k]];
      for (std::size_t j = 0; j < vector.size() && factor != 0; ++j)
        vector[j] = field.sub(vector[j], field.mul(factor, basis[k][j]));
    }
    const auto pivot = std::ranges::find_if(vector, [](const auto& entry) { return entry != 0; });
    if (pivot == vector.end()) return false;
    pivots.push_back(static_cast<int>(pivot - vector.begin()));
    const ElementOf<F> scale = field.inv(*pivot);
    for (auto& entry : vector) entry = field.mul(entry, scale);
    basis.push_back(std::move(vector));
    return true;
  }
};

template <class F>
RowOf<F> unit_vector(const BasicMatrix<F>& matrix, int word) {
  RowOf<F> vector(matrix.rows(), 0);
  vector[word] = 1;
  return vector;
}

template <class F>
std::vector<RowOf<F>> inactive_trail(const BasicMatrix<F>& matrix, int sboxes, Meter* meter) {
  // These are the linear forms that reach an S-box in some round.
  const BasicMatrix<F> transposed = matrix.transposed();
  EchelonSpace<F> seen;
  for (int word = 0; word < sboxes; ++word) {
    RowOf<F> form = unit_vector(matrix, word);
    while (seen.add(matrix.field(), form, meter)) form = transposed * form;
  }
  if (std::ssize(seen.basis) == matrix.rows()) return {};
  return BasicMatrix<F>(matrix.field(), seen.basis).kernel(meter);
}

// The least trail in whose first round this S-box is active, or nothing if that is the whole space. The
// earlier S-boxes must have given nothing, so that any trail which reaches one of them is the whole space
// too.
template <class F>
std::vector<RowOf<F>> active_trail(const BasicMatrix<F>& matrix, int sboxes, int word, Meter* meter) {
  const int order = matrix.rows();
  int period = 1;
  for (RowOf<F> image = matrix * unit_vector(matrix, word); image[word] == 0;
       image = matrix * image, ++period) {
    ensure(period < order, "subspace trails need an invertible matrix");
    spend(meter, order * order * work_of_product(matrix.field()));
  }
  std::vector<EchelonSpace<F>> rounds(period);
  std::vector<std::vector<bool>> is_active(period, std::vector<bool>(sboxes));
  std::deque<std::pair<int, RowOf<F>>> pending{{0, unit_vector(matrix, word)}};
  for (; !pending.empty(); pending.pop_front()) {
    const auto& [round, vector] = pending.front();
    if (!rounds[round].add(matrix.field(), vector, meter)) continue;
    if (std::ssize(rounds[round].basis) == order) return {};
    pending.emplace_back((round + 1) % period, matrix * vector);
    for (int other = 0; other < sboxes; ++other) {
      if (vector[other] == 0 || is_active[round][other]) continue;
      if (other < word) return {};
      is_active[round][other] = true;
      pending.emplace_back(round, unit_vector(matrix, other));
    }
  }
  return rounds[0].basis;
}

}  // namespace

template <class F>
std::optional<SubspaceTrail> find_subspace_trail(const BasicMatrix<F>& matrix, int sboxes, Meter* meter) {
  std::vector<RowOf<F>> basis = inactive_trail(matrix, sboxes, meter);
  SubspaceTrail trail{.basis = {}, .active = basis.empty()};
  for (int word = 0; word < sboxes && basis.empty(); ++word)
    basis = active_trail(matrix, sboxes, word, meter);
  if (basis.empty()) return std::nullopt;
  const auto period = period_of_trail(matrix, sboxes, basis, meter);
  ensure(period.has_value(), "a subspace trail fails its replay");
  trail.period = period.value_or(0);
  for (const RowOf<F>& vector : basis) trail.basis.push_back(widened(vector));
  return trail;
}

template <class F>
std::optional<int> period_of_trail(const BasicMatrix<F>& matrix, int sboxes,
                                   const std::vector<RowOf<F>>& basis, Meter* meter) {
  const int order = matrix.rows();
  const auto dimension = static_cast<int>(basis.size());
  const auto spans = [&](std::vector<RowOf<F>> space, const std::vector<RowOf<F>>& vectors) {
    space.insert(space.end(), vectors.begin(), vectors.end());
    spend(meter, 2.0 * dimension * dimension * order * work_of_product(matrix.field()));
    return BasicMatrix<F>(matrix.field(), space).rank() == dimension;
  };
  if (dimension == 0 || dimension >= order || !spans(basis, {})) return std::nullopt;
  std::vector<RowOf<F>> now = basis;
  for (int round = 1; round <= order; ++round) {
    std::vector<RowOf<F>> units;
    for (int word = 0; word < sboxes; ++word) {
      if (std::ranges::any_of(now, [&](const RowOf<F>& vector) { return vector[word] != 0; }))
        units.push_back(unit_vector(matrix, word));
    }
    if (!spans(now, units)) return std::nullopt;
    for (RowOf<F>& vector : now) vector = matrix * vector;
    if (spans(basis, now)) return round;
  }
  return std::nullopt;
}

template std::optional<SubspaceTrail> find_subspace_trail(const Matrix&, int, Meter*);
template std::optional<SubspaceTrail> find_subspace_trail(const AnyMatrix&, int, Meter*);
template std::optional<int> period_of_trail(const Matrix&, int, const std::vector<Row>&, Meter*);
template std::optional<int> period_of_trail(const AnyMatrix&, int, const std::vector<AnyRow>&, Meter*);

}  // namespace mdsforge
