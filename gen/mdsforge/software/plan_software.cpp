// The C has three ways to take an array: on its vectors as they lie, on planes of bytes, and on slices of
// bits. Each needs more transposition than the one before, and shares more work. Their times are estimated
// for one register of data, in XORs. AVX-512 with GFNI has a fourth way, which shares nothing.
#include "mdsforge/software/plan_software.hpp"

#include <bit>

#include "mdsforge/base/error.hpp"
#include "mdsforge/software/byte_search.hpp"

namespace mdsforge {
namespace {

// These shares of the budget go to the three-input network, to each of the four searches for programs on
// vectors, and to the programs for ordinary registers.
constexpr double kShareOfTernary = 0.25;
constexpr double kShareOfByteProgram = 0.0625;
constexpr double kShareOfRegisters = 0.5;
// Past this, even a first network of cells takes longer than that share. Such a network waits for memory
// anyway, and most of its gates have one reader, which a compiler joins by itself.
constexpr int kMostGatesWithTernary = 10000;

// Going from planes to slices and back takes three rounds of shifts and masks each way, and trips through
// memory. This cost and the next are fitted to times with AVX2, for vectors of 4 to 16 bytes.
constexpr double kCostOfSlicing = 22;
// A network has more values than there are registers, so its gates wait for memory.
constexpr double kCostOfSlicedGate = 4;

// Going to planes and back takes a round of shuffles each way for every doubling of the size, and one more.
double cost_of_planes(unsigned slot) {
  const int rounds = std::countr_zero(slot);
  return rounds == 0 ? 0 : (2 * rounds + 1) * ByteProgram::cost_of(ByteProgram::Op::pick);
}

// With fewer bytes, the other ways shuffle no more than broadcasts do. With more, a plane within a register
// is too short for a matrix of its own.
constexpr int kFewestBytesBroadcast = 3;
constexpr int kMostBytesBroadcast = 8;

// Broadcasts take two shuffles, and the sum of one product for each byte.
double cost_of_broadcasts(int bytes) {
  using Op = ByteProgram::Op;
  return 2 * ByteProgram::cost_of(Op::pick) + bytes * ByteProgram::cost_of(Op::affine) +
         (bytes - 1) * ByteProgram::cost_of(Op::sum);
}

std::vector<std::vector<std::uint64_t>> broadcast_matrices(const ByteMatrix& matrix) {
  std::vector<std::vector<std::uint64_t>> rows(matrix.size());
  for (int j = 0; j < matrix.size(); ++j) {
    for (int i = 0; i < matrix.size(); ++i) rows[j].push_back(gfni_matrix(matrix(i, j), matrix.used(j)));
  }
  return rows;
}

// It adds every program that it finds to `found`, also one that it does not choose.
ByteMethods byte_methods(const ByteMatrix& matrix, const XorNetwork& network, ByteProducts method,
                         Random& random, const Budget& budget, std::vector<ByteProgram>& found) {
  const int bytes = matrix.size();
  ByteMethods methods{program_on_bytes(matrix, method, random, budget),
                      program_on_vectors(matrix, method, random, budget)};
  ensure(matrix.computed_by(*methods.on_bytes) &&
             (!methods.on_vectors || matrix.computed_by(*methods.on_vectors)),
         "a program on bytes fails its exact check");
  found.push_back(*methods.on_bytes);
  if (methods.on_vectors) found.push_back(*methods.on_vectors);
  const double on_bytes = methods.on_bytes->cost() / bytes;
  const double on_bits = kCostOfSlicing + kCostOfSlicedGate * network.xors() / (8 * bytes);
  if (on_bits < on_bytes) methods.on_bytes.reset();
  // A vector lies in a slot whose bytes are a power of two.
  const auto slot = std::bit_ceil(static_cast<unsigned>(bytes));
  const double transposed = cost_of_planes(slot) + std::min(on_bytes, on_bits) * bytes / slot;
  if (methods.on_vectors && methods.on_vectors->cost() > transposed) methods.on_vectors.reset();
  if (method == ByteProducts::gfni && bytes >= kFewestBytesBroadcast && bytes <= kMostBytesBroadcast &&
      cost_of_broadcasts(bytes) < (methods.on_vectors ? methods.on_vectors->cost() : transposed))
    methods.on_broadcasts = broadcast_matrices(matrix);
  return methods;
}

}  // namespace

Software plan_software(const Layer& map, const XorNetwork& network, const OptimizeParams& params) {
  if (params.workers.any(params.budget.stopped())) return {};
  Software software;
  if (network.xors() <= kMostGatesWithTernary) {
    OptimizeParams ternary{params.budget.share(kShareOfTernary), params.seed, params.workers};
    ternary.price = Price::of_luts(3);
    ternary.start = network;
    software.ternary = optimize(map.bits, ternary).network;
  }
  const int bytes = map.order() * stored_bytes(map.word_bits);
  Random random(params.seed);
  std::vector<ByteProgram> found;
  if (bytes <= kMostPlanes) {
    const ByteMatrix matrix(map.bits, map.word_bits);
    const Budget budget = params.budget.share(kShareOfByteProgram);
    software.with_shuffles = byte_methods(matrix, network, ByteProducts::shuffles, random, budget, found);
    software.with_gfni = byte_methods(matrix, network, ByteProducts::gfni, random, budget, found);
  }
  const bool wide = bytes > 4;
  const Budget budget = params.budget.share(kShareOfRegisters / (wide ? 2 : 1));
  software.in_32_bits = program_in_registers(map, network, found, 32, random, budget);
  if (wide) software.in_64_bits = program_in_registers(map, network, found, 64, random, budget);
  return software;
}

}  // namespace mdsforge
