#include "mdsforge/report/report_sections.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "mdsforge/base/integer_format.hpp"
#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/report/matrix_formats.hpp"
#include "mdsforge/report/properties_table.hpp"

namespace mdsforge {
namespace {

// Each word's matrix, by the images of its unit vectors.
std::string word_maps(const BitMatrix& diagonal, int n) {
  std::string text;
  for (int k = 0; k < diagonal.rows(); k += n)
    text += fmt::format(" ({})", fmt::join(images_of_bits(diagonal.block(k, k, n, n)), ","));
  return text;
}

std::string bases_of(const Construction& built, int n) {
  return fmt::format("Each word's map, by the images of its bits:\nleft {}\nright{}\n",
                     word_maps(built.left, n), word_maps(built.right, n));
}

Section network_section(const DesignReport& report) {
  const Design& design = report.design;
  Section section{"XOR network", "", {{"Map", "Direct XORs", "Optimised XORs", "Depth"}}};
  for (std::size_t k = 0; k < design.networks.size(); ++k) {
    section.table.push_back(
        {design.spec.is_inverse(k) ? "M^-1" : "M", std::to_string(design.spec.maps()[k].bits.direct_xors()),
         std::to_string(design.networks[k].xors()), std::to_string(design.networks[k].depth())});
    if (design.in_place)
      section.table.back().push_back(
          std::to_string(InPlaceProgram::from_network(design.networks[k]).value().layers()));
  }
  if (design.in_place) {
    section.table[0].emplace_back("Layers");
    section.remarks.emplace_back(
        "A layer is a set of steps on disjoint wires. The depth is that of the XOR network.");
  }
  if (design.spec.two_way()) {
    section.remarks.push_back(
        "The table has each direction alone, as in the C and the circuit files. In the modules: " +
        design.sharing);
  }
  if (!design.arrival.empty()) {
    int ready = 0;
    for (const XorNetwork& network : design.networks) ready = std::max(ready, network.depth(design.arrival));
    section.remarks.push_back(
        fmt::format("With the given arrival times, the last output is ready at depth {}.", ready));
  }
  std::vector<std::string> points;
  points.reserve(design.front.size());
  const bool wide = design.price.wide();
  for (const FrontPoint& point : design.front) {
    points.push_back(wide ? fmt::format("{:.10g} in {} levels", point.price, point.levels)
                          : fmt::format("{} at depth {}", point.xors, point.depth));
  }
  if (points.size() > 1) {
    section.remarks.push_back(fmt::format("{} found for each depth: {}.",
                                          wide ? "Least price" : "Fewest XORs", fmt::join(points, ", ")));
  }
  return section;
}

Section architecture_section(const DesignReport& report) {
  const Design& design = report.design;
  const DesignSpec& spec = design.spec;
  Section section{"Architectures", "", {{"Module", "XORs", "Latency", "Cycles"}}};
  const auto add_row = [&](const std::string& name, Architecture architecture, int xors,
                           const std::optional<ModuleCost>& cost) {
    auto& row = section.table.emplace_back(std::vector{name, std::to_string(xors),
                                                       std::to_string(spec.latency(architecture)),
                                                       std::to_string(spec.cycles(architecture))});
    if (!cost) return;
    for (const std::string& figure : cost_figures(*cost)) row.push_back(figure);
    row.push_back(fmt::format("{:.2f}", cost->throughput_per_area(spec, architecture)));
  };
  const CostTable* cost = report.cost ? &*report.cost : nullptr;
  if (cost != nullptr) {
    for (const std::string& heading : cost_headings()) section.table[0].push_back(heading);
    section.table[0].emplace_back("Mbit/s/GE");
  }

  for (const Architecture architecture : spec.modules()) {
    const ArchitectureModel& model = model_of(architecture);
    if (cost == nullptr) {
      add_row(spec.module_name(architecture), architecture, model.xors(design), std::nullopt);
      continue;
    }
    add_row(spec.module_name(architecture), architecture, model.xors(design), cost->of(architecture));
    add_row("  plain equations", architecture, cost->of(architecture, true).xors,
            cost->of(architecture, true));
    if (architecture == Architecture::comb && cost->word_level)
      add_row("  shared word sums", architecture, cost->word_level->xors, cost->word_level);
  }
  section.remarks.push_back(
      "Latency is the number of clock cycles from the first word in to the last word out. Cycles is the "
      "number from one input to the next.");
  for (const Architecture architecture : spec.modules())
    section.remarks.push_back(model_of(architecture).datapath_remark(design));
  if (cost != nullptr) {
    section.remarks.push_back(fmt::format(
        "Areas and paths are in {}{}. The three FPGA columns are LUTs after yosys.", cost->library,
        design.netlist ? ": for the comb module those of its netlist, and for the rest after yosys" : ""));
  }
  for (const Architecture architecture : spec.modules())
    section.remarks.push_back(model_of(architecture).cost_remark(report));
  std::erase(section.remarks, "");
  return section;
}

std::string copies_of(const HardwareParams& params) {
  return params.shares == 1    ? fmt::format("{} columns", params.columns)
         : params.columns == 1 ? fmt::format("{} shares", params.shares)
                               : fmt::format("{} columns of {} shares", params.columns, params.shares);
}

}  // namespace

std::string describe_cells(int cells, int levels, double total, const Price& price) {
  return fmt::format("{} cells of up to {} inputs in {} levels{}", cells, price.cell_inputs(), levels,
                     total == cells ? "" : fmt::format(", at a price of {:.10g}", total));
}

std::string headline(const Design& design) {
  const XorNetwork& path = design.datapath;
  const int columns = design.spec.all_columns();
  const std::string subject =
      design.spec.has(Architecture::comb) ? design.spec.module_name(Architecture::comb) : "The whole layer";
  if (design.price.wide()) {
    return fmt::format(
        "{} has {}{}.", subject,
        describe_cells(path.cells() * columns, path.cell_depth(), design.total_price(), design.price),
        path.multiplexers() > 0 ? fmt::format("; {} are multiplexers", design.multiplexers()) : "");
  }
  return fmt::format(
      "{} has {} XOR gates{} in {} levels{}{}.", subject, design.xors(),
      path.multiplexers() > 0 ? fmt::format(" and {} multiplexers", design.multiplexers()) : "", path.depth(),
      columns > 1
          ? fmt::format(", {} XOR gates in each of its {}", path.xors(), copies_of(design.spec.params()))
          : "",
      design.price == Price() ? "" : fmt::format(", at a price of {:g}", design.total_price()));
}

std::string describe(const AnyShape& shape, const AnyField& field) {
  return shape.shorthand() + ", " +
         (shape.family == Family::circulant ? shape.member(field).kind() : to_string(shape.family));
}

std::string matrix_listing(const AnyMatrix& matrix) {
  return describe(matrix.field()) + "\n" + format_matrix(matrix);
}

std::string layer_listing(const Layer& layer) {
  constexpr int kMostBitsListed = 64;
  if (const auto& matrix = layer.matrix) return matrix_listing(*matrix);
  std::string text =
      fmt::format("Binary, {} x {}{}\n", layer.bits.rows(), layer.bits.columns(),
                  layer.word_bits > 1 ? fmt::format(", in words of {} bits", layer.word_bits) : "");
  if (!layer.equations.empty()) return text + layer.equations;
  if (const auto& built = layer.construction; built && built->origin) {
    const BitMatrix identity = BitMatrix::identity(built->left.rows());
    const bool rebased = built->left != identity || built->right != identity;
    text += fmt::format(
        "Built as {}{}{}\n",
        built->copies > 1 ? fmt::format("{} copies, with alternating bits, of ", built->copies) : "",
        rebased ? "left * A * right, with A = " : "", built->origin->name);
    for (const std::string& line : built->origin->recipe) text += "  " + line + "\n";
    if (rebased) text += bases_of(*built, layer.word_bits / built->copies);
  } else if (built) {
    return text +
           fmt::format("Built as {}left * A * right, with A over {}\n{}{}",
                       built->copies > 1 ? fmt::format("{} copies side by side of ", built->copies) : "",
                       describe(built->matrix.field()), format_matrix(built->matrix),
                       bases_of(*built, built->matrix.field().degree()));
  }
  if (std::max(layer.bits.rows(), layer.bits.columns()) <= kMostBitsListed)
    return text + fmt::format("{}\n", fmt::join(layer.bits.to_strings(), "\n"));
  return text + fmt::format("{} ones; the first row starts {}\n", layer.bits.count_ones(),
                            layer.bits.to_strings()[0].substr(0, kMostBitsListed));
}

std::vector<std::string> cost_headings() {
  return {"Area (GE)", "Flip-flops", "Path (ns)", "iCE40", "ECP5", "Xilinx"};
}

std::vector<std::string> cost_figures(const ModuleCost& cost) {
  return {fmt::format("{:.1f}", cost.area_ge),
          std::to_string(cost.flip_flops),
          fmt::format("{:.2f}", cost.critical_path_ns),
          std::to_string(cost.ice40_luts),
          std::to_string(cost.ecp5_luts),
          std::to_string(cost.xilinx_luts)};
}

Table checks_table(const std::vector<Check>& checks) {
  Table table{{"Check", "Result", "Detail"}};
  for (const Check& check : checks) table.push_back({check.name, to_string(check.status), check.detail});
  return table;
}

std::string verdict(const std::vector<Check>& checks) {
  if (checks.empty()) return "NOT verified: no check was run.";
  if (all_passed(checks)) return "Verified: every check ran and passed.";
  return std::ranges::any_of(checks, [](const Check& check) { return check.status == Check::Status::failed; })
             ? "NOT verified: a check did not pass."
             : "NOT verified: an error stopped a check, which says nothing against the design.";
}

Section matrix_section(const DesignReport& report) {
  const Layer& layer = report.design.spec.layer();
  Section section{"Matrix", layer_listing(layer)};
  if (const auto shape = shape_of(layer)) {
    section.remarks.push_back("Shape: " + describe(*shape, layer.from_field().value().matrix.field()) + ".");
  }
  std::istringstream search(report.search);
  for (std::string line; std::getline(search, line);) section.remarks.push_back(line);
  return section;
}

std::vector<Section> report_sections(const DesignReport& report) {
  const Layer& layer = report.design.spec.layer();
  return {matrix_section(report),
          {"Properties", "", properties_table(report.properties, layer.field())},
          network_section(report),
          architecture_section(report),
          {"Checks",
           "",
           report.checks.empty() ? Table{} : checks_table(report.checks),
           {verdict(report.checks)}}};
}

}  // namespace mdsforge
