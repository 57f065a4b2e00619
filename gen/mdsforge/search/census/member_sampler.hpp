#pragma once

#include "mdsforge/base/random.hpp"
#include "mdsforge/search/census/subfamily_space.hpp"

namespace mdsforge::census {

/// The ones in the bit matrix of multiplication by an element of a binary field.
int multiplier_weight(const Field& field, Element c);

/// Lists the nonzero elements, starting with those that are cheapest to multiply by. In odd characteristic
/// they are in ascending order.
Row elements_by_weight(const Field& field);

/// Picks one of the first few of `ranked`. How few is random too.
Element light_element(const Row& ranked, Random& random);

/// Draws matches from a subfamily at random, preferring coefficients that are cheap to multiply by.
class MemberSampler {
 public:
  /// `ranked` is elements_by_weight() and must outlive the sampler, as must `spec`.
  MemberSampler(const SearchSpec& spec, const Subfamily& subfamily, const Row& ranked,
                const Budget& limit = {});

  /// Gives nothing when `meter` runs out first.
  std::optional<Shape> draw(Random& random, Meter& meter);

 private:
  // Draws each coefficient from the lightest `pool` elements.
  Row draw_row(std::size_t pool, Random& random) const;
  std::optional<Shape> by_completion(Random& random, Meter& meter);
  std::optional<Shape> by_trial(Random& random, Meter& meter);
  std::optional<Shape> by_ring(Random& random, Meter& meter);
  std::optional<Shape> by_construction(Random& random, Meter& meter);
  std::optional<Shape> scaled(const Row& base, Random& random, Meter& meter);

  SubfamilySpace space_;
  const Row& ranked_;
  std::vector<std::uint32_t> rank_of_;
  std::vector<Row> involutions_;  // Monomials that are involutory members, though far from MDS.
};

}  // namespace mdsforge::census
