#pragma once

#include "mdsforge/families/layer.hpp"
#include "mdsforge/software/masked_sums.hpp"

namespace mdsforge {

/// A longer program takes a compiler long and fills a small processor's memory, where a table does not.
inline constexpr std::size_t kMostTermsInRegisters = 1200;

/// Turns a chain of linear stages into masked sums. A stage's bits lie in registers as a vector's do in
/// memory, a few bytes to each, and every one in its matrix adds a bit to the mask of one term.
class SeedBuilder {
 public:
  /// A bit of a value. A negative value stands for a bit that is always zero.
  struct Place {
    int value = -1;
    int bit = 0;
  };
  using Places = std::vector<Place>;
  /// A stage throws this as soon as the chain is far past kMostTermsInRegisters.
  struct TooLong : std::exception {};

  /// Each register loads `loaded_bits` of the vector.
  SeedBuilder(const Layer& map, int register_bits, int loaded_bits);

  /// Gives the bits of the input. Here and below, `padded` bits include those that no word uses.
  [[nodiscard]] Places input(int bits, bool padded) const;
  /// Adds the product of the matrix with these bits, and gives the bits of that.
  Places stage(const BitMatrix& matrix, const Places& sources, bool padded);
  MaskedSums finish(const Places& output, bool padded);

 private:
  [[nodiscard]] Place place(int first_value, int k, bool padded) const;

  int word_bits_;
  int loaded_bits_;
  MaskedSums sums_{};
};

}  // namespace mdsforge
