// Finds in-place programs for shuffled matrices, and prints their layers and steps beside the published ones.
// Each matrix gets one run for the whole front, and one for the fewest steps.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "bench/shuffle.hpp"
#include "bench/table.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/optimize/in_place/program_front.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge {
namespace {

struct Settings {
  std::filesystem::path folder;
  std::filesystem::path table;
  std::filesystem::path save;
  std::vector<std::string> only;
  double seconds = 60;
  int threads = 2;
  std::uint64_t seed = 1;
};

// Optimises a shuffled copy, and renames the wires of each program back to those of the matrix.
in_place::ProgramFront programs_of(const BitMatrix& matrix, const Settings& settings) {
  Random random(settings.seed);
  const auto rows = random_order(matrix.rows(), random);
  const auto columns = random_order(matrix.columns(), random);
  OptimizeParams params{Budget::seconds(settings.seconds), settings.seed, {settings.threads}};
  params.in_place = true;
  std::vector<Optimized> results = optimize_pareto(matrix.submatrix(rows, columns), params);
  results.push_back(optimize(matrix.submatrix(rows, columns), params));
  in_place::ProgramFront front;
  for (const Optimized& result : results) {
    InPlaceProgram program = result.program.value();
    for (auto& step : program.steps) step = {columns[step.target], columns[step.source]};
    for (int i = 0; i < matrix.rows(); ++i) program.outputs[rows[i]] = columns[result.program->outputs[i]];
    ensure(program.network().computes(matrix), "a program fails its replay");
    front.offer(std::move(program));
  }
  return front;
}

void run(const Settings& settings) {
  constexpr std::string_view kRow = "{:<26}{:>7}{:>6}{:>7}{:>18}{:>6}{:>14}{:>6}{:>8}\n";
  fmt::print(kRow, "matrix", "layers", "ours", "steps", "steps in those", "ours", "fewest steps", "ours",
             "layers");
  std::map<std::string, int> tally;
  for (const TableRow& row : read_table(settings.table)) {
    const std::string& name = row.at("matrix");
    if (!settings.only.empty() && std::ranges::count(settings.only, name) == 0) continue;
    const auto front =
        programs_of(read_matrix(read_source(settings.folder / (name + ".txt"))).bits, settings);
    const auto compare = [&](const std::string& column, const InPlaceProgram& program, std::int64_t ours) {
      if (row.at(column).empty()) return;
      const int published = std::stoi(row.at(column));
      ++tally[column + (ours < published ? ": below" : ours > published ? ": above" : ": equal")];
      if (ours >= published || settings.save.empty()) return;
      const std::string comment = fmt::format(
          "{}: {} in {} steps and {} layers.\nbench_in_place --only {} --time {} --threads {} --seed {}",
          kGeneratedMark, name, program.steps.size(), program.layers(), name, settings.seconds,
          settings.threads, settings.seed);
      replace_file(settings.save / fmt::format("{}.d{}.steps", name, program.layers()),
                   to_in_place_text(program, comment));
    };
    const InPlaceProgram& shallowest = front.best_for(in_place::kShallowest);
    const InPlaceProgram* within = front.within(std::stoi(row.at("least_layers")));
    const InPlaceProgram& shortest = front.best_for(in_place::kUnbounded);
    compare("least_layers", shallowest, shallowest.layers());
    if (within != nullptr) compare("steps_at_least_layers", *within, std::ssize(within->steps));
    compare("fewest_steps", shortest, std::ssize(shortest.steps));
    fmt::print(kRow, name, row.at("least_layers"), shallowest.layers(), shallowest.steps.size(),
               row.at("steps_at_least_layers"),
               within != nullptr ? std::to_string(within->steps.size()) : "none", row.at("fewest_steps"),
               shortest.steps.size(), shortest.layers());
    std::fflush(stdout);
  }
  for (const auto& [outcome, count] : tally) fmt::print("{} on {}\n", outcome, count);
}

}  // namespace
}  // namespace mdsforge

int main(int argc, char** argv) try {
  mdsforge::Settings settings;
  CLI::App app(
      "Finds in-place programs for a folder of binary matrices, and compares them with published ones");
  app.add_option("folder", settings.folder, "Holds NAME.txt for each row of the table")->required();
  app.add_option("table", settings.table,
                 "Tab-separated: matrix, least_layers, steps_at_least_layers, fewest_steps")
      ->required();
  app.add_option("--only", settings.only, "Names of matrices");
  app.add_option("--time", settings.seconds, "Seconds for each of the two runs on a matrix");
  app.add_option("--threads", settings.threads)->check(CLI::PositiveNumber);
  app.add_option("--seed", settings.seed);
  app.add_option("--save", settings.save, "A folder for the programs that beat the table");
  CLI11_PARSE(app, argc, argv);
  mdsforge::run(settings);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
