#pragma once

#include <map>

#include "mdsforge/software/byte_matrix.hpp"

namespace mdsforge {

/// How a processor applies any linear map to a byte.
enum class ByteProducts { shuffles, gfni };

/// What a product costs when it is made alone.
struct ProductCost {
  double own;
  bool needs_nibbles;  ///< Its operand must first be split, which all of its products share.
};
ProductCost product_cost(ByteMap map, ByteMap identity, ByteProducts method);

/// The lane that has the low byte of `byte_at(k)` in each place k.
template <class ByteAt>
ByteProgram::Lane lane_of(ByteAt byte_at) {
  ByteProgram::Lane lane{};
  for (int k = 0; k < std::ssize(lane); ++k) lane[k] = static_cast<std::uint8_t>(byte_at(k));
  return lane;
}

/// Writes a ByteProgram in which no step occurs twice. A value is the number of a step, or kZero.
class ByteBuilder {
 public:
  static constexpr int kZero = -1;

  ByteBuilder(ByteMap identity, ByteProducts method) : identity_(identity), method_(method) {}

  /// Reads an input, and clears all but the bits in `used`.
  int input(int index, const ByteProgram::Lane& used);
  int sum(int a, int b);
  int masked(int value, const ByteProgram::Lane& mask);
  /// Rotates or shifts an ordinary register to the left, or by a negative distance to the right.
  int moved(int value, bool rotates, int distance);
  int pick(int value, const ByteProgram::Lane& bytes);
  /// Applies each map to the value. Where it can, it makes a product by adding two others or doubling one.
  std::vector<int> products(int value, const std::vector<ByteMap>& maps);

  ByteProgram finish(const std::vector<int>& outputs);

 private:
  using Products = std::map<ByteMap, int>;

  int add(const ByteProgram::Step& step);
  int by_sum(const Products& made, ByteMap map);
  int by_doubling(const Products& made, ByteMap map);
  int by_itself(int value, ByteMap map);

  ByteMap identity_;
  ByteProducts method_;
  ByteProgram program_;
  std::map<ByteProgram::Step, int> known_;
};

}  // namespace mdsforge
