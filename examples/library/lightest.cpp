// Finds a light involutory MDS matrix of order 4 over GF(16), and prints its circuit.
#include <iostream>
#include <mdsforge/emit/exports.hpp>
#include <mdsforge/optimize/optimize.hpp>
#include <mdsforge/search/search.hpp>

int main() try {
  using namespace mdsforge;
  SearchRequest request{{Field::binary(0x13), 4}};
  request.spec.conditions.involutory = true;
  request.budget = Budget::effort(2e6);
  const Construction best = search(request).results.at(0).built;

  const Optimized circuit = optimize(to_bits(best.matrix), {Budget::effort(2e6)});
  std::cout << to_slp(circuit.network, best.shape.value().shorthand());
  return check_mds(best.matrix).mds == Answer::yes && circuit.xors < circuit.direct_xors ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
