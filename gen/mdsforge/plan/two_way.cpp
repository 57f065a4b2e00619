// Builds each known way for one datapath to serve both directions, and keeps the cheapest.
#include <algorithm>
#include <numeric>

#include "mdsforge/plan/datapaths.hpp"

namespace mdsforge {
namespace {

// Shares of the budget, by the size of each part: a set of word multipliers, M^-2, and both directions at
// once.
constexpr double kShareOfMultipliers = 0.02;
constexpr double kShareOfUndoingTwice = 0.2;
constexpr double kShareOfBothAtOnce = 0.3;

// Each scale tried costs two matrices of the layer's size.
constexpr std::size_t kMostScalesTried = 32;

// A multiplexer is needed for each bit that the matrix changes.
double switched_cost(const BitMatrix& matrix, const Price& price) {
  int multiplexers = 0;
  for (int i = 0; i < matrix.rows(); ++i) multiplexers += matrix[i].count() == 1 && matrix[i][i] ? 0 : 1;
  return price.of(matrix.direct_xors(), multiplexers);
}

// Passes its input on in the forward direction, and applies the network in the other.
XorNetwork in_inverse_only(const XorNetwork& network) {
  XorNetwork straight(network.inputs());
  for (int j = 0; j < network.inputs(); ++j) straight.add_output(j);
  return beside(straight, network);
}

}  // namespace

BitMatrix stacked(const std::vector<BitMatrix>& parts) {
  BitMatrix whole(std::accumulate(parts.begin(), parts.end(), 0,
                                  [](int rows, const BitMatrix& part) { return rows + part.rows(); }),
                  parts.at(0).columns());
  int top = 0;
  for (const BitMatrix& part : parts) whole.set_block(std::exchange(top, top + part.rows()), 0, part);
  return whole;
}

std::optional<WordFactors> semi_involutory_factors(const Layer& layer, const Price& price) {
  const auto built = layer.matrix ? in_common_basis(*layer.matrix, BitMatrix::identity(layer.word_bits))
                                  : layer.construction;
  const auto diagonals = built ? semi_involutory(built->matrix) : std::nullopt;
  if (!diagonals) return std::nullopt;
  const Field& field = built->matrix.field();
  const BitMatrix undo_left = built->left.inverse().value();
  const BitMatrix undo_right = built->right.inverse().value();
  const auto as_bits = [&](Row diagonal, Element scale) {
    for (Element& entry : diagonal) entry = field.mul(entry, scale);
    return side_by_side(undo_right * to_bits(Matrix::diagonal(field, diagonal)) * undo_left, field.degree(),
                        built->copies);
  };
  // A constant can move from one diagonal to the other; the cheapest choices turn some entry into 1.
  Row scales = diagonals->left;
  for (const Element entry : diagonals->right) scales.push_back(field.inv(entry));
  scales.resize(std::min<std::size_t>(scales.size(), kMostScalesTried));
  std::optional<WordFactors> best;
  const auto cost = [&](const WordFactors& factors) {
    return switched_cost(factors.before, price) + switched_cost(factors.after, price);
  };
  for (const Element scale : scales) {
    WordFactors factors{as_bits(diagonals->right, scale), as_bits(diagonals->left, field.inv(scale))};
    if (!best || cost(factors) < cost(*best)) best = std::move(factors);
  }
  return best;
}

Datapath two_way_datapath(const DesignSpec& spec, const XorNetwork& forward, const XorNetwork& inverse,
                          bool keep_depth, const Synthesis& synthesis, const Price& price) {
  const BitMatrix& matrix = spec.maps()[0].bits;
  const BitMatrix& undo = spec.maps()[1].bits;
  std::vector<Datapath> choices;
  const auto offer = [&](const char* sharing, const std::vector<XorNetwork>& stages) {
    Datapath& path = choices.emplace_back(Datapath::wires(matrix.rows()));
    for (const XorNetwork& stage : stages) path.then(stage);
    path.sharing = sharing;
  };
  if (matrix == undo) {
    offer("The layer is involutory: one network serves both directions, and inverse_i is not used.",
          {forward});
    return choices[0];
  }
  if (const auto factors = keep_depth ? std::nullopt : semi_involutory_factors(spec.layer(), price)) {
    offer(
        "The layer is semi-involutory: the inverse is the same network between two sets of word multipliers.",
        {in_inverse_only(synthesis(factors->before, kShareOfMultipliers)), forward,
         in_inverse_only(synthesis(factors->after, kShareOfMultipliers))});
  }
  if (!keep_depth) {
    offer("The inverse is the same network after a multiplication by M^-2.",
          {in_inverse_only(synthesis(undo * undo, kShareOfUndoingTwice)), forward});
  }
  offer("Each direction has a network of its own.", {beside(forward, inverse)});
  offer(kSharedGates, {synthesis(stacked({matrix, undo}), kShareOfBothAtOnce)});
  return *std::min_element(choices.begin(), choices.end(), [&](const Datapath& a, const Datapath& b) {
    return a.price(price) < b.price(price);
  });
}

}  // namespace mdsforge
