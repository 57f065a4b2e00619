// A symmetry of order 2 shows a matrix as [A B; B A], and one layer of additions on each side turns that into
// [A+B 0; B A+B]. Under a group of order 2^k, each orbit of lines is a cube, and a layer along each of its k
// axes makes the matrix block triangular. For block circulants this is the halving of Xu and Sun (arXiv
// 2511.18226).
//
// Any line of an orbit can be the cube's origin. That choice decides the blocks beside the diagonal.
#include "mdsforge/optimize/folding.hpp"

#include <algorithm>

namespace mdsforge {
namespace {

// The symmetries as they act on the lines of one side.
struct FoldedSide {
  std::vector<Permutation> axes;
  std::vector<Permutation> kept;

  // Each line in turn becomes an origin, and so do its images under `kept`, unless they lie in a cube by
  // then.
  [[nodiscard]] std::vector<Factorisation::Step> additions(const Permutation& order) const {
    std::vector<bool> placed(order.size());
    std::vector<std::vector<int>> cubes;
    const auto add_cube = [&](int origin) {
      if (placed[origin]) return;
      placed[origin] = true;
      std::vector<int>& cube = cubes.emplace_back(1, origin);
      for (const Permutation& axis : axes) {
        if (std::ranges::any_of(cube, [&](int line) { return placed[axis[line]]; })) continue;
        for (std::size_t k = 0, half = cube.size(); k < half; ++k)
          placed[cube.emplace_back(axis[cube[k]])] = true;
      }
    };
    for (const int line : order) {
      if (placed[line]) continue;
      add_cube(line);
      for (const Permutation& element : kept) add_cube(element[line]);
    }
    std::vector<Factorisation::Step> steps;
    for (std::size_t bit = 1; bit < std::size_t{1} << axes.size(); bit *= 2) {
      for (const std::vector<int>& cube : cubes) {
        for (std::size_t k = bit; k < cube.size(); k = (k + 1) | bit)
          steps.push_back({cube[k], cube[k ^ bit]});
      }
    }
    return steps;
  }
};

}  // namespace

Factorisation folded(const BitMatrix& matrix, const std::vector<Permutation>& group, Random& random,
                     const FoldingParams& params) {
  const SubgroupChain chain = random_chain(group, matrix.columns(), random);
  std::array<FoldedSide, 2> sides;
  for (std::size_t k = 1; k < chain.sizes.size() && chain.sizes[k] == 2 * chain.sizes[k - 1]; ++k)
    sides[kColumns].axes.push_back(chain.elements[chain.sizes[k - 1]]);
  sides[kColumns].kept = params.kept;
  for (const Permutation& axis : sides[kColumns].axes) sides[kRows].axes.push_back(on_rows(matrix, axis));
  for (const Permutation& element : params.kept) sides[kRows].kept.push_back(on_rows(matrix, element));

  using Orders = std::array<Permutation, 2>;
  const auto fold = [&](const Orders& orders) {
    Factorisation parts{matrix};
    for (const int side : {kRows, kColumns}) parts.add(side, sides[side].additions(orders[side]));
    return parts;
  };
  Orders orders{identity_permutation(matrix.rows()), identity_permutation(matrix.columns())};
  for (Permutation& order : orders) random.shuffle(order);
  Factorisation best = fold(orders);
  for (int k = 0; k < params.tries; ++k) {
    Orders changed = orders;
    Permutation& order = changed[random.below(2)];
    const auto promoted = order.begin() + random.below(std::ssize(order));
    std::rotate(order.begin(), promoted, promoted + 1);
    Factorisation other = fold(changed);
    if (other.core.count_ones() > best.core.count_ones()) continue;
    best = std::move(other);
    orders = std::move(changed);
  }
  return best;
}

}  // namespace mdsforge
