#include "mdsforge/flow/builder.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/report/reports.hpp"
#include "mdsforge/store/design_json.hpp"
#include "mdsforge/verify/verify_design.hpp"

namespace mdsforge::flow {
namespace {

// This work is counted, so that a report says the same on any machine.
constexpr double kWorkForProperties = 2e7;
// Under a time budget that work is cut off, and a large matrix that needs it all gets "unknown".
constexpr double kLeastSecondsForProperties = 0.25;
constexpr double kShareForProperties = 0.2;
// With more gates in the plain equations, or more bits than kMaxDenseBits, yosys would take many minutes to
// map the modules.
constexpr int kMostGatesCosted = 150000;

// Without a clock target, a quick search for netlists takes this share on top of the budget.
constexpr double kShareOfQuickSearch = 0.5;
// That search stays short even after a long run. This limit is in seconds, or as much counted work.
constexpr double kLongestQuickSearch = 15;

double share_of_quick_search(const Budget& budget) {
  return std::min(kShareOfQuickSearch,
                  Budget::seconds(kLongestQuickSearch).work() / std::max(budget.work(), 1.0));
}

void add_reports(FileSet& files, const DesignReport& report, int threads) {
  files["report.md"] = to_markdown_report(report);
  files["report.html"] = to_html_report(report);
  files["design.json"] = to_design_json(report, files, threads);
}

// The names of the files and the ports depend on the options alone, so the smallest layer shows them.
DesignSpec smallest_spec(const HardwareParams& hardware) {
  return {{BitMatrix::identity(1)},
          {.name = hardware.name, .direction = hardware.direction, .modules = hardware.modules}};
}

bool any_module_has_port(const HardwareParams& hardware, const std::string& port) {
  const DesignSpec spec = smallest_spec(hardware);
  return std::ranges::any_of(spec.modules(),
                             [&](Architecture each) { return model_of(each).has_port(spec, port); });
}

FileSet files_to_expect(const BuildParams& params) {
  DesignReport smallest{plain_design(smallest_spec(params.hardware)), {}};
  smallest.design.in_place = params.in_place;
  FileSet files = design_files(smallest.design, params.exports);
  if (params.target.wanted())
    files.insert({{smallest.design.spec.netlist_file(), ""}, {kCellModelsFile, ""}});
  if (params.measure && (params.verify || library_of(params).given() || params.target.wanted())) {
    for (const std::string& name : {smallest.design.spec.netlist_file(), std::string(kCellModelsFile)})
      files[kFastFolder + name] = "";
  }
  add_reports(files, smallest, 1);
  return files;
}

Baselines baselines_of(const DesignSpec& spec, const CellLibrary& library) {
  return time_baselines(library, plain_design(spec), word_level_datapath(spec));
}

// A tool that fails to measure the cost does not keep the folder from being verified and written.
std::optional<Check> error_in_cost(const std::function<void()>& measure) try {
  measure();
  return std::nullopt;
} catch (const ToolError& error) {
  return Check{"cost", Check::Status::error, error.what()};
} catch (const FileError& error) {
  return Check{"cost", Check::Status::error, error.what()};
}

Properties properties_of(const Layer& layer, const Budget& of_optimiser) {
  Budget allowed = Budget::seconds(of_optimiser.counted ? HUGE_VAL
                                                        : kLeastSecondsForProperties +
                                                              kShareForProperties * of_optimiser.amount);
  allowed.stop = of_optimiser.stop;
  return layer.properties(Meter(allowed).within(kWorkForProperties));
}

void warn_unless_mds(const DesignReport& report, const Observer& observer) {
  // The command check would take days over more minors than this.
  constexpr double kMinorsInReach = 1e13;
  const auto& verdict = report.properties.verdict;
  // A search has checked that its layer has the branch numbers that were asked for.
  if (verdict.mds == Answer::yes || (verdict.mds == Answer::no && !report.search.empty())) return;
  if (verdict.mds == Answer::no) return observer.note("warning: the matrix is not MDS");
  const std::string advice =
      fmt::format("; try check on its design.json, with `pick=binary_rows`, `word_bits={}` and a long `time`",
                  report.design.spec.layer().word_bits);
  observer.note("warning: the matrix is too large to tell here whether it is MDS" +
                (verdict.minors_left < kMinorsInReach ? advice : ""));
}

}  // namespace

Builder::Builder(BuildParams params, int layer_bits, const Workers& workers, const Budget& budget,
                 const Observer& observer)
    : BuildStages(std::move(params), workers, budget, observer), leads_(workers.rank == 0) {
  const HardwareParams& hardware = params_.hardware;
  hardware.check(layer_bits);
  if (!leads_) return;
  expect_writable(files_to_expect(params_));

  // One message names all the tools that are missing.
  const bool costed = params_.measure && (params_.verify || cost_is_asked());
  std::vector<Tool> tools = params_.verify ? kVerificationTools : std::vector<Tool>();
  if (costed) tools.insert(tools.end(), kCostTools.begin(), kCostTools.end());
  require_tools(tools);
  if (costed)
    open_library(any_module_has_port(hardware, "clk_i"),
                 any_module_has_port(hardware, "rst_ni") ? std::optional(hardware.reset) : std::nullopt);
}

bool Builder::cost_is_asked() const { return library_of(params_).given() || params_.target.wanted(); }

Built Builder::build(const Layer& layer, mdsforge::DesignParams plan, bool least_depth,
                     const std::string& search, std::vector<FrontLayer> layers) const {
  const DesignSpec spec(layer, params_.hardware);
  OptimizeParams& optimizer = plan.optimizer;
  optimizer.in_place = params_.in_place;
  optimizer.max_layers = params_.max_layers;
  plan.any_depth = params_.any_depth;
  for (const Layer& map : spec.maps()) {
    if (least_depth)
      optimizer.max_depth = std::max(optimizer.max_depth.value_or(0), least_levels(map.bits, optimizer));
  }
  optimizer.on_progress = [&, told = optimizer.on_progress](int cells) {
    observer_.status(fmt::format("{} {}", cells, optimizer.price.wide() ? "cells" : "XORs"));
    if (told) told(cells);
  };
  const OptimizeParams whole = optimizer;
  const bool for_speed = params_.target.wanted();
  if (for_speed) {
    plan.focus_depth = fitting_depth(params_.target, library(), spec.two_way(), optimizer.workers);
    optimizer.budget = optimizer.budget.share(1 - kShareOfMapping);
  }
  Built built = [&] {
    const Stage stage(observer_, "optimising");
    return Built{{make_design(spec, plan), {}, search}};
  }();
  if (!leads_) return built;

  DesignReport& report = built.report;
  report.design.command = params_.command;
  report.layers = std::move(layers);
  report.properties = properties_of(layer, whole.budget);
  const auto stopped = [&] { return limits_.stop != nullptr && *limits_.stop; };
  std::optional<Baselines> baselines;
  std::vector<Finalist> finalists;
  if (library_ && for_speed && !stopped()) {
    const Stage stage(observer_, "optimising in the library's cells");
    baselines = baselines_of(spec, *library_);
    finalists = find_netlists(report.design, *library_, *baselines,
                              mapping_of(report.design.datapath, whole, kShareOfMapping));
    if (!finalists.empty()) adopt_netlist(report.design, finalists, params_.target);
  }
  built.interrupted = finalists.empty() && stopped();
  if (built.interrupted)
    observer_.note(for_speed
                       ? "note: interrupted; writing the best network so far, untimed and without a netlist"
                       : "note: interrupted; writing the best so far");
  warn_unless_mds(report, observer_);
  Design& design = report.design;
  const bool measured = !built.interrupted && measures(spec);
  std::optional<Check> cost_error;
  if (measured) {
    cost_error = error_in_cost([&] {
      const Stage stage(observer_, "measuring area and timing");
      if (!baselines) baselines = baselines_of(spec, library_.value());
      // The report offers a clock target for each netlist, so they are of use only where one can be given.
      if (!design.netlist && obstacle_to_target(params_, whole.price, whole.arrival).empty())
        finalists = find_netlists(design, library_.value(), *baselines,
                                  mapping_of(design.datapath, whole, share_of_quick_search(whole.budget)));
      if (!finalists.empty() && spec.has(Architecture::comb)) adopt_fast_netlist(design, finalists);
      report.cost = measure_cost(library_.value(), design, *baselines, finalists);
    });
  }
  built.files = design_files(design, params_.exports, limits_.threads);
  if (design.netlist) built.files[kCellModelsFile] = library_.value().models(*design.netlist);
  if (design.fast_netlist)
    built.files[std::string(kFastFolder) + kCellModelsFile] = library_.value().models(*design.fast_netlist);
  if (!built.interrupted && params_.verify) {
    const Stage stage(observer_, "verifying");
    // The design is read back from the text of design.json, just as verify() will see it.
    const StoredDesign stored = parse_design_json("design.json", to_design_json(report, built.files));
    report.checks = verify_design(stored, built.files, limits_);
  }
  if (cost_error) report.checks.push_back(*cost_error);
  add_reports(built.files, report, limits_.threads);
  write(built.files);
  return built;
}

bool Builder::measures(const DesignSpec& spec) const {
  if (!library_) return false;
  if (cost_is_asked() || (spec.maps()[0].bits.direct_xors() * spec.all_columns() <= kMostGatesCosted &&
                          spec.layer().width() <= kMaxDenseBits))
    return true;
  observer_.note(
      "note: the layer is so large that its area is not measured by default; give `liberty` to measure it");
  return false;
}

}  // namespace mdsforge::flow
