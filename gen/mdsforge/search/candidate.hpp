#pragma once

#include "mdsforge/circuit/price.hpp"
#include "mdsforge/families/layer.hpp"
#include "mdsforge/optimize/timing.hpp"
#include "mdsforge/run/workers.hpp"

namespace mdsforge {

/// What a search minimises.
enum class Objective {
  xors,    ///< The gates of the layer, within the depth bound if there is one.
  both,    ///< The gates of the layer and of its inverse. An involution pays once.
  serial,  ///< The gates of the serial datapath: its row, its logic for lambda and theta, and its extra
           ///< multiplexers.
};

std::string to_string(Objective objective);
std::string to_string(BasisFreedom freedom);

/// How a search prices its candidates.
struct Costing {
  Objective objective = Objective::xors;
  std::optional<int> max_depth{};  ///< The bound on depth, in levels of cells.
  bool least_depth = false;        ///< Hold each matrix to its least depth, and prefer the shallower.
  /// What will be built, and so must meet the depth. With `inverse`, the inverse's gates are those counted.
  Direction direction = Direction::forward;
  Price price{};

  [[nodiscard]] bool bounded() const { return max_depth || least_depth; }
  /// The same costing under another bound on depth, or under none.
  [[nodiscard]] Costing with_bound(std::optional<int> depth, bool least = false) const {
    return {objective, depth, least, direction, price};
  }
  [[nodiscard]] Costing without_bound() const { return with_bound(std::nullopt).built_in(direction); }
  /// The directions that must meet the depth.
  [[nodiscard]] Direction bounded_direction() const {
    return objective == Objective::both ? Direction::both : direction;
  }
  /// The fewest levels of the price's cells that a matrix can have.
  [[nodiscard]] int least_levels(const BitMatrix& matrix) const {
    return mdsforge::least_depth(matrix, {}, price.cell_inputs());
  }
  /// The fewest levels of those cells that sum so many bits.
  [[nodiscard]] int levels_of_sum(int terms) const {
    return mdsforge::least_depth(BitVector(terms).set(), {}, price.cell_inputs());
  }
  /// The costing for hardware of that direction. Without a bound, building both asks nothing more of a
  /// matrix.
  [[nodiscard]] Costing built_in(Direction built) const {
    return {objective, max_depth, least_depth,
            built == Direction::both && !bounded() ? Direction::forward : built, price};
  }
};

/// A layer in a search, with the best circuit known for it so far. It is built from a matrix over a field, or
/// is just a binary layer; `built` then holds its bits as a matrix over GF(2).
struct Candidate {
  Construction built;  ///< In odd characteristic only its matrix and shape are set.
  BasisFreedom freedom = BasisFreedom::none;
  /// It computes one copy of the layer, or the serial row. It has no inputs until it is first optimised.
  XorNetwork network{};
  /// It is kept for Objective::both and Direction::inverse, and wherever it came free.
  XorNetwork inverse{};
  /// Its price by the objective. In odd characteristic, it is the number of entries other than 1 and -1.
  double cost = 0;
  int depth = 0;             ///< Its depth in levels of cells.
  std::uint64_t key = 0;     ///< Candidates with one key count as the same.
  int binary_word_bits = 0;  ///< The word of a layer that lies over no field; otherwise 0.

  /// The binary layer that a network computes. Throws InputError unless that is square, in whole words.
  static Candidate of_network(XorNetwork network, int word_bits);

  [[nodiscard]] bool over_field() const { return binary_word_bits == 0; }
  [[nodiscard]] int word_bits_of_copy() const {
    return over_field() ? built.matrix.field().degree() : binary_word_bits;
  }
  /// The layer with all its copies, as it will be emitted.
  [[nodiscard]] Layer layer() const;

  /// The gates of all copies of `network`.
  [[nodiscard]] int xors() const { return network.xors() * built.copies; }

  [[nodiscard]] std::string encode() const;
  /// Throws InputError on a damaged text.
  static Candidate decode(const std::string& text);
};

/// All copies of a candidate's network of the layer, wired as its construction has them.
XorNetwork whole_network(const Candidate& candidate);
/// Gives the same for its inverse, where the candidate has a network of that.
std::optional<XorNetwork> whole_inverse(const Candidate& candidate);

}  // namespace mdsforge
