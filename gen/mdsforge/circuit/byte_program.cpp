#include "mdsforge/circuit/byte_program.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

namespace mdsforge {
namespace {

using Lane = ByteProgram::Lane;

unsigned affine_byte(unsigned x, const Lane& matrix) {
  unsigned y = 0;
  for (int i = 0; i < 8; ++i) y |= (std::popcount(x & matrix[7 - i]) & 1U) << i;
  return y;
}

unsigned result_byte(const ByteProgram::Step& step, const std::vector<Lane>& values, std::size_t k) {
  using Op = ByteProgram::Op;
  const unsigned x = values[step.left][k];
  const unsigned constant = step.constant[k];
  switch (step.op) {
    case Op::sum:
      return x ^ values[step.right][k];
    case Op::mask:
      return x & constant;
    case Op::high:
      return x >> 4;
    case Op::look_up:
      return step.constant.at(x);
    case Op::pick:
      return constant == ByteProgram::kNoByte ? 0 : values[step.left].at(constant);
    case Op::twice:
      return x << 1 ^ (x >> 7) * constant;
    default:
      return affine_byte(x, step.constant);
  }
}

Lane moved_register(const ByteProgram::Step& step, const Lane& operand, int bits) {
  const std::uint64_t x = ByteProgram::register_in(operand);
  const std::uint64_t moved = step.right < 0 ? x >> -step.right : x << step.right;
  const std::uint64_t wrapped = step.op == ByteProgram::Op::rotate ? x >> (bits - step.right) : 0;
  return ByteProgram::lane_of_register((moved | wrapped) & ~std::uint64_t{0} >> (64 - bits));
}

std::vector<int> operands_of(const ByteProgram::Step& step) {
  if (step.op == ByteProgram::Op::input) return {};
  return step.op == ByteProgram::Op::sum ? std::vector{step.left, step.right} : std::vector{step.left};
}

}  // namespace

Lane ByteProgram::lane_of_register(std::uint64_t bits) {
  Lane lane{};
  for (int k = 0; k < 8; ++k) lane[k] = static_cast<std::uint8_t>(bits >> 8 * k);
  return lane;
}

std::uint64_t ByteProgram::register_in(const Lane& lane, int first_byte) {
  std::uint64_t bits = 0;
  for (int k = 0; k < 8; ++k) bits |= std::uint64_t{lane[first_byte + k]} << 8 * k;
  return bits;
}

int ByteProgram::registers_needed() const {
  std::map<Lane, int> uses;
  for (const Step& step : steps) uses[step.constant] += step.op == Op::mask ? 1 : 0;
  std::set<int> values(outputs.begin(), outputs.end());
  std::set<Lane> masks;
  std::size_t most = values.size();
  for (auto s = static_cast<int>(steps.size()); s-- > 0;) {
    values.erase(s);
    for (const int operand : operands_of(steps[s])) values.insert(operand);
    if (steps[s].op == Op::mask) {
      masks.insert(steps[s].constant);
      if (--uses[steps[s].constant] == 0) masks.erase(steps[s].constant);
    }
    most = std::max(most, values.size() + masks.size());
  }
  return static_cast<int>(most) + 2;
}

// This is list scheduling. Among the steps that can run, it takes the one that frees the most registers, and
// then the one whose operands were computed most recently.
ByteProgram ByteProgram::scheduled() const {
  std::vector<std::vector<int>> readers(steps.size());
  std::vector<int> unread(steps.size());
  std::vector<int> ready;
  for (int s = 0; s < std::ssize(steps); ++s) {
    for (const int operand : operands_of(steps[s])) {
      readers[operand].push_back(s);
      ++unread[operand];
    }
    if (steps[s].op == Op::input) ready.push_back(s);
  }
  std::vector<int> place(steps.size(), -1);
  const auto merit = [&](int s) {
    std::pair<int, int> freed_and_fresh{0, -1};
    for (const int operand : operands_of(steps[s]))
      freed_and_fresh = {freed_and_fresh.first + (unread[operand] == 1 ? 1 : 0),
                         std::max(freed_and_fresh.second, place[operand])};
    return freed_and_fresh;
  };
  ByteProgram result;
  while (!ready.empty()) {
    const int s = *std::ranges::max_element(ready, [&](int a, int b) { return merit(a) < merit(b); });
    std::erase(ready, s);
    place[s] = static_cast<int>(result.steps.size());
    Step& step = result.steps.emplace_back(steps[s]);
    for (const int operand : operands_of(step)) --unread[operand];
    if (step.op != Op::input) step.left = place[step.left];
    if (step.op == Op::sum) step.right = place[step.right];
    for (const int reader : readers[s]) {
      if (std::ranges::all_of(operands_of(steps[reader]), [&](int operand) { return place[operand] >= 0; }))
        ready.push_back(reader);
    }
  }
  for (const int output : outputs) result.outputs.push_back(place[output]);
  return result;
}

std::vector<Lane> ByteProgram::run(const std::vector<Lane>& inputs) const {
  std::vector<Lane> values;
  values.reserve(steps.size());
  for (const Step& step : steps) {
    if (step.op == Op::shift || step.op == Op::rotate) {
      values.push_back(moved_register(step, values[step.left], register_bits));
      continue;
    }
    Lane value{};
    for (std::size_t k = 0; k < value.size(); ++k)
      value[k] = static_cast<std::uint8_t>(step.op == Op::input ? inputs[step.left][k]
                                                                : result_byte(step, values, k));
    values.push_back(value);
  }
  std::vector<Lane> results;
  results.reserve(outputs.size());
  for (const int output : outputs) results.push_back(values[output]);
  return results;
}

double ByteProgram::cost_of(Op op) {
  // Processors have about half as many units for shuffles, shifts and GFNI as for XORs.
  constexpr double kOnFewerUnits = 1.5;
  switch (op) {
    case Op::input:
      return 0;
    case Op::sum:
    case Op::mask:
      return 1;
    case Op::high:
      return kOnFewerUnits + 1;
    case Op::twice:
      return 4;
    default:
      return kOnFewerUnits;
  }
}

double ByteProgram::cost() const {
  double total = 0;
  for (const Step& step : steps) total += cost_of(step.op);
  return total;
}

}  // namespace mdsforge
