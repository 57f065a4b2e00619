// Optimises every matrix of a folder from scratch, and prints the counts beside a table of records.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <iostream>
#include <regex>

#include "bench/shuffle.hpp"
#include "bench/table.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/emit/exports.hpp"
#include "mdsforge/optimize/gates/paar.hpp"
#include "mdsforge/optimize/optimize.hpp"
#include "mdsforge/read/circuit_reader.hpp"
#include "mdsforge/read/matrix_reader.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/tools.hpp"

namespace mdsforge {
namespace {

struct Settings {
  std::filesystem::path folder;
  std::filesystem::path table;
  std::filesystem::path save;
  std::string mode = "free";
  std::vector<std::string> only;
  double seconds = 60;
  int threads = 2;
  std::uint64_t seed = 1;
  bool shuffle = false;
};

// The cells that `yosys synth` makes of one equation for each output.
int yosys_cells(const BitMatrix& matrix) {
  std::string verilog = fmt::format("module plain(input [{}:0] x, output [{}:0] y);\n", matrix.columns() - 1,
                                    matrix.rows() - 1);
  for (int i = 0; i < matrix.rows(); ++i) {
    verilog += fmt::format("assign y[{}] = 1'b0", i);
    for (const int j : ones(matrix[i])) verilog += fmt::format(" ^ x[{}]", j);
    verilog += ";\n";
  }
  const ScratchFolder folder;
  folder.write("plain.v", verilog + "endmodule\n");
  const std::string log = output_of(
      {kYosys.program, "-q", "-p",
       "read_verilog plain.v; synth -top plain; tee -o /dev/stdout select -count t:$_XOR_ t:$_XNOR_"},
      folder.path(), {});
  std::smatch count;
  if (!std::regex_search(log, count, std::regex(R"((\d+) objects)"))) throw ToolError("yosys gave no count");
  return std::stoi(count[1]);
}

// The circuit as text, after it has been read back and replayed.
std::string replayed(const Optimized& result, const BitMatrix& matrix, const std::string& comment) {
  std::string text = to_slp(result.network, comment);
  const XorNetwork network =
      read_circuit(SourceText("circuit", text), matrix.columns(), matrix.rows()).network;
  ensure(network.computes(matrix) && network.xors() == result.xors, "a circuit fails its replay");
  return text;
}

void run(const Settings& settings) {
  const std::map<std::string, std::pair<std::string, std::string>> modes{
      {"free", {"best", ""}}, {"least-depth", {"best_at_least_depth", " --max-depth min"}}};
  const auto& [column, options] = modes.at(settings.mode);
  std::map<int, std::pair<int, int>> totals;
  int below = 0;
  int cases = 0;
  fmt::print("{:<26}{:>5}{:>8}{:>6}{:>7}{:>6}{:>6}{:>7}\n", "matrix", "bits", "direct", "Paar", "yosys",
             "best", "ours", "depth");
  for (const TableRow& row : read_table(settings.table)) {
    const std::string& name = row.at("matrix");
    const auto wanted = [&](const std::string& word) { return word == name || word == row.at("bits"); };
    if (row.at(column).empty() ||
        (!settings.only.empty() && std::none_of(settings.only.begin(), settings.only.end(), wanted)))
      continue;
    const auto path = settings.folder / (name + ".txt");
    Random random(settings.seed);
    BitMatrix matrix = read_matrix(read_source(path)).bits;
    if (settings.shuffle) matrix = shuffled(matrix, random);

    OptimizeParams params{Budget::seconds(settings.seconds), settings.seed, {settings.threads}};
    if (settings.mode == "least-depth") params.max_depth = least_depth(matrix);
    const Optimized ours = optimize(matrix, params);
    const int best = std::stoi(row.at(column));
    const std::string text =
        replayed(ours, matrix,
                 fmt::format("{}: {} XOR gates, depth {}; the best we found published has {}.\n"
                             "mdsforge optimize {}{} --time {} --threads {} --seed {}",
                             kGeneratedMark, ours.xors, ours.depth, best, path.string(), options,
                             settings.seconds, settings.threads, settings.seed));
    if (ours.xors < best && !settings.save.empty()) replace_file(settings.save / (name + ".slp"), text);

    Meter unlimited(Budget::effort(HUGE_VAL));
    fmt::print("{:<26}{:>5}{:>8}{:>6}{:>7}{:>6}{:>6}{:>7}{}\n", name, matrix.rows(), matrix.direct_xors(),
               gates::paar(matrix, {}, random, unlimited).xors(), yosys_cells(matrix), best, ours.xors,
               ours.depth,
               ours.xors < best   ? "  below"
               : ours.xors > best ? "  above"
                                  : "");
    std::fflush(stdout);
    totals[matrix.rows()].first += best;
    totals[matrix.rows()].second += ours.xors;
    below += ours.xors < best ? 1 : 0;
    ++cases;
  }
  for (const auto& [bits, total] : totals)
    fmt::print("{:<26}{:>5}{:>27}{:>6}\n", "total", bits, total.first, total.second);
  fmt::print("{} of {} are below the table\n", below, cases);
}

}  // namespace
}  // namespace mdsforge

int main(int argc, char** argv) try {
  mdsforge::Settings settings;
  CLI::App app("Optimises a folder of binary matrices and compares the counts with a table of records");
  app.add_option("folder", settings.folder, "Holds NAME.txt for each row of the table")->required();
  app.add_option("table", settings.table, "Tab-separated: matrix, bits, best, best_at_least_depth")
      ->required();
  app.add_option("--mode", settings.mode)->check(CLI::IsMember({"free", "least-depth"}));
  app.add_option("--only", settings.only, "Names or sizes in bits");
  app.add_option("--time", settings.seconds, "Seconds for each matrix");
  app.add_option("--threads", settings.threads)->check(CLI::PositiveNumber);
  app.add_option("--seed", settings.seed);
  auto* shuffle = app.add_flag("--shuffle", settings.shuffle, "Put rows and columns in a random order first");
  app.add_option("--save", settings.save, "A folder for the circuits that beat the table")->excludes(shuffle);
  CLI11_PARSE(app, argc, argv);
  mdsforge::run(settings);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
