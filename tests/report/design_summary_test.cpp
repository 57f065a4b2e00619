#include "mdsforge/report/design_summary.hpp"

#include <regex>

#include "mdsforge/plan/make_design.hpp"
#include "tests/support/reading.hpp"

namespace mdsforge {
namespace {

DesignReport report_on(const Layer& layer, const HardwareParams& hardware = {}) {
  return {plain_design({layer, hardware}), layer.properties(Budget::effort(1e5))};
}

TEST_CASE("a summary has the matrix, its properties and the verdict") {
  DesignReport report = report_on(Layer::over_field(named("aes")));
  CHECK_THAT(design_summary(report),
             Contains("  0x02 0x03 0x01 0x01\n") && Contains("It is MDS, and it is not involutory") &&
                 Contains("differential branch number is 5") && Contains("NOT verified: no check was run."));
  report.checks = {{"comb proof", Check::Status::passed, "equal"},
                   {"C", Check::Status::failed, "lane 3\ndiffers"}};
  CHECK_THAT(design_summary(report),
             Contains("FAILED C: lane 3 differs") && Contains("NOT verified") && !Contains("comb proof"));
  CHECK_THAT(design_summary(report_on(Layer::over_field(Matrix(gf("0x13"), {{1, 1}, {0, 1}})))),
             Contains("It is not MDS, and it is involutory"));
}

TEST_CASE("the rows of a binary layer in a summary read back as that layer") {
  const BitMatrix bits = to_bits(named("aes"));
  const std::string summary = design_summary(report_on(Layer::in_words(bits, 8)));
  const std::size_t start = summary.find("0x");
  const std::string rows = summary.substr(start, summary.find("\n\n", start) - start);
  const std::string list = "[" + std::regex_replace(rows, std::regex("\\s+"), ", ") + "]";
  CHECK(reading_of(list, with(nullptr, {{"packed_rows", "lsb"}})).bits == bits);
}

TEST_CASE("a summary names the fast netlist, if that is better than the design's own") {
  DesignReport report = report_on(Layer::over_field(named("joltik")));
  using enum MeasuredPoint::Kind;
  report.cost =
      CostTable{.library = "cells", .optimised = {ModuleCost{.area_ge = 90, .critical_path_ns = 2}}};
  report.cost->points = {
      {netlist, 200, 0.5}, {netlist, 100, 0.75, 0, 0, false, true}, {emitted, 90, 2, 0, 0, true}};
  CHECK_THAT(design_summary(report), Contains("take fast/syn/mds_comb.v: 100.0 GE and 0.750 ns"));
  report.cost->points = {{netlist, 100, 2, 0, 0, false, true}, {emitted, 90, 2, 0, 0, true}};
  CHECK_THAT(design_summary(report), !Contains("fast/"));
  report.cost->points = {{netlist, 100, 0.75, 0, 0, true, true}};
  CHECK_THAT(design_summary(report), !Contains("fast/"));
}

TEST_CASE("a summary fits its lines whatever the design") {
  const int order = GENERATE(2, 8, 12, 16);
  Row first(order, 1);
  first[0] = 2;
  const Layer layer = Layer::over_field(Shape{Family::circulant, first}.matrix(gf("0x11b")));
  DesignReport report = report_on(GENERATE(false, true) ? layer : Layer::in_words(layer.bits, 8),
                                  {.modules = {kAllArchitectures.begin(), kAllArchitectures.end()}});
  report.search = "One line.\nAnother.\nA third.";
  report.checks.assign(12, {"proof", Check::Status::failed, "two\nlines"});
  report.cost = CostTable{"cells"};
  const std::string summary = design_summary(report);
  CHECK(std::ranges::count(summary, '\n') <= kMostSummaryLines);
  CHECK_THAT(summary, Contains("NOT verified"));
}

}  // namespace
}  // namespace mdsforge
