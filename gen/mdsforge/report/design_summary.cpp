#include "mdsforge/report/design_summary.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/report/reports.hpp"

namespace mdsforge {
namespace {

// One fault often fails every check, and the first few say what it is.
constexpr std::size_t kMostFailuresShown = 3;

std::string branch_text(const BranchNumber& number) {
  return number.known() ? std::to_string(number.at_most)
                        : fmt::format("between {} and {}", number.at_least, number.at_most);
}

// The rows of a binary matrix as integers, which take a few lines where its bits would take one each.
std::string packed_listing(const Layer& layer) {
  constexpr int kColumns = 100;
  const int width = layer.bits.columns();
  const int digits = (width + 3) / 4;
  const int on_line = std::max(kColumns / (digits + 3), 1);
  std::string text = fmt::format(
      "Binary, {0} x {0}, in words of {1} bits\nEach row is an integer, with column 0 in its lowest bit:",
      width, layer.word_bits);
  for (int i = 0; i < layer.bits.rows(); ++i)
    text += fmt::format("{}0x{:0>{}}", i % on_line == 0 ? "\n" : " ",
                        unpack_words(layer.bits[i], width)[0].get_str(16), digits);
  return text + "\n";
}

Section properties_in_brief(const Properties& properties) {
  const auto is = [](Answer answer) {
    return std::array{"is not", "is", "may be"}[static_cast<int>(answer)];
  };
  return {"Properties",
          "",
          {},
          {fmt::format("It {} MDS, and it {} involutory (its own inverse).", is(properties.verdict.mds),
                       is(properties.whether_involutory())),
           fmt::format("Its differential branch number is {}, and its linear branch number is {}.",
                       branch_text(properties.differential), branch_text(properties.linear))}};
}

// Says what the folder of fast circuits has that is better than the comb module, and what each is for.
std::vector<std::string> fast_circuits(const DesignReport& report) {
  const Design& design = report.design;
  const DesignSpec& spec = design.spec;
  const std::vector<MeasuredPoint> points = report.cost ? report.cost->points : std::vector<MeasuredPoint>();
  const auto chosen = std::ranges::find(points, true, &MeasuredPoint::chosen);
  const auto shallow = std::ranges::find(points, MeasuredPoint::Kind::shallowest, &MeasuredPoint::kind);
  const auto netlist = std::ranges::find(points, true, &MeasuredPoint::fast);
  const auto figures = [&](auto point) {
    return point == points.end() ? ""
                                 : fmt::format(": {:.1f} GE and {:.3f} ns", point->area_ge, point->path_ns);
  };
  const auto product = [&](auto point) {
    return point == points.end() ? HUGE_VAL : point->area_ge * point->path_ns;
  };

  std::vector<std::string> lines;
  const XorNetwork& shallowest = design.shallowest();
  const bool slower =
      shallow != points.end() && chosen != points.end() && shallow->path_ns >= chosen->path_ns;
  if (design.has_shallower() && !slower) {
    const std::string how = spec.has(Architecture::comb)
                                ? "take " + spec.fast_module_file()
                                : "give " + option_of({MeasuredPoint::Kind::shallowest});
    lines.push_back(
        fmt::format("For faster Verilog, {}, with {} {} in {} levels{}.", how,
                    (design.price.wide() ? shallowest.cells() : shallowest.xors()) * spec.all_columns(),
                    design.price.wide() ? "cells" : "XOR gates", shallowest.cell_depth(), figures(shallow)));
  }
  if (product(netlist) < std::min(product(chosen), product(shallow)))
    lines.push_back(fmt::format("For less area times delay in these cells, take {}{}{}.", kFastFolder,
                                spec.netlist_file(), figures(netlist)));
  return lines;
}

Section cost_in_brief(const DesignReport& report) {
  const Design& design = report.design;
  const DesignSpec& spec = design.spec;
  Section section{"Cost", "", {{"Module", "XOR gates", "Clock cycles per input"}}};
  const bool six_inputs = design.price.cell_inputs() > 4;
  if (report.cost)
    section.table[0].insert(section.table[0].end(),
                            {"Area (GE)", "Longest path (ns)", six_inputs ? "Xilinx LUTs" : "iCE40 LUTs"});
  for (const Architecture architecture : spec.modules()) {
    auto& row = section.table.emplace_back(std::vector{spec.module_name(architecture),
                                                       std::to_string(model_of(architecture).xors(design)),
                                                       std::to_string(spec.cycles(architecture))});
    if (!report.cost) continue;
    const ModuleCost cost = report.cost->of(architecture);
    row.insert(row.end(), {fmt::format("{:.1f}", cost.area_ge), fmt::format("{:.3f}", cost.critical_path_ns),
                           std::to_string(six_inputs ? cost.xilinx_luts : cost.ice40_luts)});
  }
  if (report.cost) {
    section.remarks.push_back(
        fmt::format("A gate equivalent (GE) is the area of a two-input NAND in the cell library {}.",
                    report.cost->library));
  }
  if (spec.has(Architecture::serial))
    section.remarks.push_back(model_of(Architecture::serial).datapath_remark(design));
  std::ranges::copy(fast_circuits(report), std::back_inserter(section.remarks));
  std::erase(section.remarks, "");
  return section;
}

Section checks_in_brief(const std::vector<Check>& checks) {
  Section section{"Checks"};
  for (const Check& check : checks) {
    if (check.status == Check::Status::passed || section.remarks.size() == kMostFailuresShown) continue;
    std::string& line = section.remarks.emplace_back(
        fmt::format("{} {}: {}", to_string(check.status), check.name, check.detail));
    std::ranges::replace(line, '\n', ' ');
  }
  section.remarks.push_back(verdict(checks));
  return section;
}

}  // namespace

std::string design_summary(const DesignReport& report) {
  Section matrix = matrix_section(report);
  const Layer& layer = report.design.spec.layer();
  if (!layer.field() && layer.equations.empty()) matrix.listing = packed_listing(layer);
  std::string opening = headline(report.design);
  if (report.design.in_place)
    opening += fmt::format(" In place, its steps take {} layers.",
                           InPlaceProgram::from_network(report.design.networks[0]).value().layers());
  opening += "\n";
  const std::string ending = sections_in_text(
      {properties_in_brief(report.properties), cost_in_brief(report), checks_in_brief(report.checks)});
  const auto lines_left = kMostSummaryLines - std::ranges::count(opening + ending, '\n');
  const auto fits = [&] { return std::ranges::count(sections_in_text({matrix}), '\n') <= lines_left; };
  // The rows are dropped first, since the shape often gives them in one line, and then the account of the
  // search.
  if (!fits())
    matrix.listing = matrix.listing.substr(0, matrix.listing.find('\n')) + "\nThe rows are in the report.\n";
  while (!fits() && !matrix.remarks.empty()) matrix.remarks.pop_back();
  return opening + sections_in_text({matrix}) + ending;
}

}  // namespace mdsforge
