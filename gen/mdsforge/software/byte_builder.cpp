// A map on bytes is one instruction with GFNI. With shuffles it is the sum of two tables of 16 bytes, one for
// each nibble, unless it only doubles in a polynomial basis, which needs no nibbles.
#include "mdsforge/software/byte_builder.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace mdsforge {
namespace {

using ByteOp = ByteProgram::Op;
using ByteLane = ByteProgram::Lane;

constexpr ByteMap kLowestBits = 0x0101010101010101;
constexpr ByteMap kLowNibbleImages = 0xffffffff;

ByteLane in_every_byte(unsigned byte) {
  return lane_of([&](int /*place*/) { return byte; });
}

int tables_of(ByteMap map) {
  return ((map & kLowNibbleImages) != 0 ? 1 : 0) + (map > kLowNibbleImages ? 1 : 0);
}

// Returns the constant, if any, with which a `twice` step turns the products of `from` into those of `to`.
std::optional<unsigned> carry_between(ByteMap from, ByteMap to) {
  const ByteMap fallen = from >> 7 & kLowestBits;
  const ByteMap added = to ^ (from << 1 & ~kLowestBits);
  const unsigned carry = fallen == 0 ? 0 : added >> std::countr_zero(fallen) & 0xff;
  return added == fallen * carry ? std::optional(carry) : std::nullopt;
}

}  // namespace

ProductCost product_cost(ByteMap map, ByteMap identity, ByteProducts method) {
  if (map == identity) return {0, false};
  if (method == ByteProducts::gfni) return {ByteProgram::cost_of(ByteOp::affine), false};
  const int tables = tables_of(map);
  if (tables == 2 && carry_between(identity, map)) return {ByteProgram::cost_of(ByteOp::twice), false};
  return {tables * ByteProgram::cost_of(ByteOp::look_up) + (tables - 1), tables_of(identity) == 2};
}

int ByteBuilder::add(const ByteProgram::Step& step) {
  const auto [place, is_new] = known_.try_emplace(step, static_cast<int>(program_.steps.size()));
  if (is_new) program_.steps.push_back(step);
  return place->second;
}

int ByteBuilder::input(int index, const ByteLane& used) {
  if (used == ByteLane{}) return kZero;
  const int value = add({ByteOp::input, index});
  return used == in_every_byte(0xff) ? value : masked(value, used);
}

int ByteBuilder::sum(int a, int b) {
  if (a == kZero || b == kZero) return std::max(a, b);
  return a == b ? kZero : add({ByteOp::sum, std::min(a, b), std::max(a, b)});
}

int ByteBuilder::masked(int value, const ByteLane& mask) {
  return value == kZero ? kZero : add({ByteOp::mask, value, 0, mask});
}

int ByteBuilder::moved(int value, bool rotates, int distance) {
  return value == kZero || distance == 0 ? value
                                         : add({rotates ? ByteOp::rotate : ByteOp::shift, value, distance});
}

int ByteBuilder::pick(int value, const ByteLane& bytes) {
  return value == kZero ? kZero : add({ByteOp::pick, value, 0, bytes});
}

int ByteBuilder::by_sum(const Products& made, ByteMap map) {
  for (const auto& [part, product] : made) {
    if (const auto rest = made.find(map ^ part); rest != made.end()) return sum(product, rest->second);
  }
  return kZero;
}

int ByteBuilder::by_doubling(const Products& made, ByteMap map) {
  if (method_ == ByteProducts::gfni || tables_of(map) < 2) return kZero;
  for (const auto& [half, product] : made) {
    if (const auto carry = carry_between(half, map))
      return add({ByteOp::twice, product, 0, in_every_byte(*carry)});
  }
  return kZero;
}

int ByteBuilder::by_itself(int value, ByteMap map) {
  if (method_ == ByteProducts::gfni) {
    const std::uint64_t rows = gfni_matrix(map);
    return add({ByteOp::affine, value, 0, lane_of([&](int k) { return rows >> k % 8 * 8; })});
  }
  int product = kZero;
  for (const int shift : {0, 4}) {
    const ByteLane table = lane_of([&](int nibble) { return image_under(map, nibble << shift); });
    if (table == ByteLane{}) continue;
    const int nibbles = shift == 4                  ? add({ByteOp::high, value})
                        : tables_of(identity_) == 1 ? value
                                                    : add({ByteOp::mask, value, 0, in_every_byte(0x0f)});
    product = sum(product, add({ByteOp::look_up, nibbles, 0, table}));
  }
  return product;
}

std::vector<int> ByteBuilder::products(int value, const std::vector<ByteMap>& maps) {
  std::vector<int> results(maps.size(), kZero);
  if (value == kZero) return results;
  Products made{{identity_, value}};
  const auto make_one = [&](const auto& make) {
    return std::ranges::any_of(maps, [&](ByteMap map) {
      const int product = made.contains(map) ? kZero : make(map);
      return product != kZero && made.emplace(map, product).second;
    });
  };
  // The cheapest way first, because each product may open a cheap way to another.
  while (make_one([&](ByteMap map) { return by_sum(made, map); }) ||
         make_one([&](ByteMap map) { return by_doubling(made, map); }) ||
         make_one([&](ByteMap map) { return by_itself(value, map); })) {
  }
  for (std::size_t k = 0; k < maps.size(); ++k) results[k] = made.contains(maps[k]) ? made[maps[k]] : kZero;
  return results;
}

ByteProgram ByteBuilder::finish(const std::vector<int>& outputs) {
  for (const int output : outputs)
    program_.outputs.push_back(output == kZero ? add({ByteOp::mask, add({ByteOp::input})}) : output);
  return program_;
}

}  // namespace mdsforge
