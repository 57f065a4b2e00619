#include "mdsforge/flow/builder.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/report/reports.hpp"
#include "mdsforge/store/output_folder.hpp"
#include "mdsforge/verify/verify_design.hpp"

namespace mdsforge::flow {
namespace {

// Counted, so that a report says the same on any machine.
constexpr double kWorkForProperties = 2e7;
// Under a time budget that work is cut off, and a large matrix that needs it all gets "unknown".
constexpr double kLeastSecondsForProperties = 0.25;
constexpr double kShareForProperties = 0.2;
// Of the plain equations. Beyond it, mapping them would take yosys many minutes for each module.
constexpr int kMostGatesCosted = 150000;

void add_reports(FileSet& files, const DesignReport& report, int threads) {
  files["report.md"] = to_markdown_report(report);
  files["report.html"] = to_html_report(report);
  files["design.json"] = to_design_json(report, files, threads);
}

// The names of the files depend on the options alone, so the smallest layer shows them.
FileSet files_to_expect(const BuildParams& params) {
  DesignReport smallest{
      plain_design(DesignSpec({BitMatrix::identity(1)}, {params.hardware.name, params.hardware.direction})),
      {}};
  smallest.design.in_place = params.in_place;
  FileSet files = design_files(smallest.design, params.exports);
  add_reports(files, smallest, 1);
  return files;
}

Properties properties_of(const Layer& layer, const Budget& of_optimiser) {
  Budget allowed = Budget::seconds(of_optimiser.counted ? HUGE_VAL
                                                        : kLeastSecondsForProperties +
                                                              kShareForProperties * of_optimiser.amount);
  allowed.stop = of_optimiser.stop;
  return layer.properties(Meter(allowed).within(kWorkForProperties));
}

}  // namespace

void check_depth_bound(const BuildParams& params, const Costing& costing) {
  if (costing.bounded() && params.in_place)
    throw InputError(
        "an in-place program cannot be given a depth bound; leave out `in_place` or `max_depth`");
  costing.price.check();
  if (costing.price.wide() && params.in_place)
    throw InputError("an in-place step has two inputs; leave out `in_place` or `cells`");
}

Builder::Builder(BuildParams params, int layer_bits, const Workers& workers, const Budget& budget,
                 const Observer& observer)
    : params_(std::move(params)),
      observer_(observer),
      leads_(workers.rank == 0),
      limits_{params_.time_limit, workers.threads, budget.stop} {
  params_.hardware.check(layer_bits);
  if (!leads_) return;
  if (!params_.folder.empty())
    check_output_folder(params_.folder, files_to_expect(params_), params_.replace_edited);

  const bool costed = params_.measure && (params_.verify || !params_.liberty.empty());
  std::vector<Tool> tools = params_.verify ? kVerificationTools : std::vector<Tool>();
  if (costed) tools.insert(tools.end(), kCostTools.begin(), kCostTools.end());
  require_tools(tools);
  if (costed) library_.emplace(params_.liberty.empty() ? default_liberty() : params_.liberty, limits_);
}

Built Builder::build(const Layer& layer, mdsforge::DesignParams plan, bool least_depth,
                     const std::string& search) const {
  const DesignSpec spec(layer, params_.hardware);
  OptimizeParams& optimizer = plan.optimizer;
  optimizer.in_place = params_.in_place;
  for (const Layer& map : spec.maps()) {
    if (least_depth)
      optimizer.max_depth = std::max(optimizer.max_depth.value_or(0), least_levels(map.bits, optimizer));
  }
  optimizer.on_progress = [&, told = optimizer.on_progress](int cells) {
    observer_.status(fmt::format("{} {}", cells, optimizer.price.wide() ? "cells" : "XORs"));
    if (told) told(cells);
  };
  Built built = [&] {
    const Stage stage(observer_, "optimising");
    return Built{{make_design(spec, plan), {}, search}};
  }();
  if (!leads_) return built;

  DesignReport& report = built.report;
  report.design.command = params_.command;
  report.properties = properties_of(layer, optimizer.budget);
  built.interrupted = limits_.stop != nullptr && *limits_.stop;
  if (built.interrupted) observer_.note("note: interrupted; writing the best so far");
  if (const Answer mds = report.properties.verdict.mds; mds != Answer::yes) {
    observer_.note(mds == Answer::no
                       ? "warning: the matrix is not MDS"
                       : "warning: the matrix is too large to tell here whether it is MDS; try check `time`");
  }
  built.files = design_files(report.design, params_.exports, limits_.threads);
  if (!built.interrupted) check_and_measure(built);
  add_reports(built.files, report, limits_.threads);
  if (!params_.folder.empty())
    write_output_folder(params_.folder, built.files, params_.replace_edited, limits_.threads);
  return built;
}

void Builder::check_and_measure(Built& built) const {
  DesignReport& report = built.report;
  if (params_.verify) {
    const Stage stage(observer_, "verifying");
    // Through the text of design.json, as verify() will see it.
    report.checks = verify_design(parse_design_json("design.json", to_design_json(report, built.files)),
                                  built.files, limits_);
  }
  if (!library_) return;
  const DesignSpec& spec = report.design.spec;
  if (params_.liberty.empty() && spec.maps()[0].bits.direct_xors() * spec.params().columns > kMostGatesCosted)
    return observer_.note(
        "note: the layer is too large to measure its area unasked; give `liberty` to do so");
  try {
    const Stage stage(observer_, "measuring area and timing");
    report.cost = library_->measure(report.design, plain_design(spec));
  } catch (const ToolError& error) {
    report.checks.push_back({"cost", Check::Status::error, error.what()});
  } catch (const FileError& error) {
    report.checks.push_back({"cost", Check::Status::error, error.what()});
  }
}

}  // namespace mdsforge::flow
