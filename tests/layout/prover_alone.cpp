// Uses all of sim/, and nothing else: verifies a folder and its comb module, and measures a design of wires.
#include <iostream>

#include "mdsforge/measure/cost.hpp"
#include "mdsforge/verify/verify_design.hpp"
#include "mdsforge/verify/verify_rtl.hpp"

int main(int argc, char** argv) try {
  using namespace mdsforge;
  const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
  const StoredDesign stored = read_design(folder);
  const std::string comb = stored.spec.module_name(Architecture::comb);
  const Design wires{stored.spec, {}};
  if (argc > 2) std::cout << measure_cost(CellLibrary({{argv[2]}}, {}), wires, {wires}).library << '\n';
  return all_passed(verify_design(stored, read_design_files(stored, folder), {})) &&
                 all_passed(verify_rtl(stored.spec.layer(), {{folder / (comb + ".v")}, comb}, {}))
             ? 0
             : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
