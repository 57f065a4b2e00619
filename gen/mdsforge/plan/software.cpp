// The C has three ways to take an array: on its vectors as they lie, on planes of bytes, and on slices of
// bits. Each needs more transposition than the one before, and shares more work. Their times are estimated
// for one register of data, in XORs.
#include "mdsforge/plan/software.hpp"

#include <bit>

#include "mdsforge/base/error.hpp"
#include "mdsforge/optimize/byte_search.hpp"
#include "mdsforge/optimize/cell_walk.hpp"

namespace mdsforge {
namespace {

// Of the budget: for the three-input network, and for each of the four searches for programs.
constexpr double kShareOfTernary = 0.5;
constexpr double kShareOfByteProgram = 0.125;
// Past this, the gates are only packed into cells.
constexpr int kMostGatesReworked = 10000;

// From planes to slices and back: three rounds of shifts and masks each way, and four trips through memory.
constexpr double kCostOfSlicing = 22;
// A network has more values than there are registers, so its gates wait for memory.
constexpr double kCostOfSlicedGate = 4;

// From vectors to planes and back: a round of shuffles each way for every doubling of the size, and one more.
double cost_of_planes(int bytes) {
  const int rounds = std::countr_zero(static_cast<unsigned>(bytes));
  return rounds == 0 ? 0 : (2 * rounds + 1) * ByteProgram::cost_of(ByteProgram::Op::pick);
}

ByteMethods byte_methods(const ByteMatrix& matrix, const XorNetwork& network, ByteProducts method,
                         Random& random, const Budget& budget) {
  const int bytes = matrix.size();
  ByteMethods methods{program_on_bytes(matrix, method, random, budget),
                      program_on_vectors(matrix, method, random, budget)};
  ensure(matrix.computed_by(*methods.on_bytes) &&
             (!methods.on_vectors || matrix.computed_by(*methods.on_vectors)),
         "a program on bytes fails its exact check");
  const double on_bytes = methods.on_bytes->cost() / bytes;
  const double on_bits = kCostOfSlicing + kCostOfSlicedGate * network.xors() / (8 * bytes);
  if (on_bits < on_bytes) methods.on_bytes.reset();
  if (methods.on_vectors && methods.on_vectors->cost() > cost_of_planes(bytes) + std::min(on_bytes, on_bits))
    methods.on_vectors.reset();
  return methods;
}

}  // namespace

Software plan_software(const Layer& map, const XorNetwork& network, const OptimizeParams& params) {
  if (params.workers.any(params.budget.stopped())) return {};
  OptimizeParams ternary{params.budget.share(kShareOfTernary), params.seed, params.workers};
  ternary.price = Price::of_luts(3);
  ternary.start = network;
  Random random(params.seed);
  Software software{network.xors() <= kMostGatesReworked
                        ? optimize(map.bits, ternary).network
                        : into_cells(network.in_cells_of(3), map.bits, ternary.price, {}, random)};
  const int word_bytes = stored_bytes(map.word_bits);
  if (map.order() * word_bytes > kMostPlanes) return software;
  const ByteMatrix matrix(map.bits, map.word_bits, word_bytes);
  const Budget budget = params.budget.share(kShareOfByteProgram);
  software.with_shuffles = byte_methods(matrix, network, ByteProducts::shuffles, random, budget);
  software.with_gfni = byte_methods(matrix, network, ByteProducts::gfni, random, budget);
  return software;
}

}  // namespace mdsforge
