// Designs an involutory layer of four nibbles into a folder, and verifies the folder again from the disk.
#include <iostream>
#include <mdsforge/flow/design.hpp>
#include <mdsforge/flow/verify.hpp>

int main(int argc, char** argv) try {
  using namespace mdsforge;
  SearchRequest request{{Field::binary(0x13), 4}};
  request.spec.conditions.involutory = true;
  request.budget = Budget::effort(2e6);

  flow::DesignParams params;
  params.build.folder = argc > 1 ? argv[1] : "mix";
  params.build.hardware.name = "mix";
  params.run.observer.note = [](const std::string& note) { std::cerr << note << '\n'; };
  const flow::Built built = flow::design(request, params).built.value();
  std::cout << built.report.design.datapath.xors() << " XORs, "
            << built.report.cost.value().optimised[0].area_ge << " GE\n";

  const flow::Verification again = flow::verify({params.build.folder}).at(0);
  for (const Check& check : again.checks) std::cout << check.name << ": " << to_string(check.status) << '\n';
  return built.verified() && again.verified() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
