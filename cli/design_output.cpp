#include "cli/design_output.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/arguments.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/report/reports.hpp"
#include "mdsforge/store/output_folder.hpp"
#include "mdsforge/verify/verify_design.hpp"

namespace mdsforge::cli {
namespace {

// Counted, so that a report says the same on any machine.
constexpr double kWorkForProperties = 2e7;
// Under a time budget that work is cut off: the one large matrix that needs it all gets "unknown".
constexpr double kLeastSecondsForProperties = 0.25;
constexpr double kShareForProperties = 0.2;
// Of the plain equations. Beyond it, mapping them takes yosys longer than its time limit.
constexpr int kMostGatesCosted = 150000;

void add_reports(FileSet& files, const DesignReport& report) {
  files["report.md"] = to_markdown_report(report);
  files["report.html"] = to_html_report(report);
  files["design.json"] = to_design_json(report, files);
}

}  // namespace

DesignOutput::DesignOutput(CLI::App& command) {
  add_text(command, "-o,--output", "DIR", "The folder to write", folder_);
  add_text(command, "--name", "NAME", "Prefix of the files, modules and functions (default mds)",
           hardware_.name);
  add_choice(command, "--direction", hardware_.direction, {"forward", "inverse", "both"},
             "With both, the modules get an inverse_i input");
  add_integer(command, "--columns", hardware_.columns, 1, kMaxStateBits,
              "Vectors side by side, for a whole cipher state");
  add_integer(command, "--pipeline", hardware_.pipeline, 0, kMaxPipelineCuts,
              "Register cuts inside the round module");
  add_choice(command, "--reset", hardware_.reset, {"async", "sync"},
             "Active low in both cases (default async)");
  command.add_flag("--in-place", in_place_, "Use only steps a ^= b");
  command.add_flag("--export", exports_, "Add BLIF, Bristol Fashion, NIST's format and, in place, OpenQASM");
  auto* liberty =
      add_text(command, "--liberty", "FILE", "Cells for area and timing (default OSU 0.18)", liberty_);
  command.add_flag("--no-cost", no_cost_, "Skip area, timing and LUTs")->excludes(liberty);
  command.add_flag("--no-verify", no_verify_, "Skip the checks, and the cost too unless --liberty is given");
  command.add_flag("--replace-edited", replace_edited_,
                   "Also replace files of mdsforge's that have been edited since");
  add_time_limit(command, limits_);
}

void DesignOutput::check_depth_bound(bool bounded) const {
  if (bounded && in_place_)
    throw InputError(
        "an in-place program cannot be given a depth bound; leave out --in-place or --max-depth");
}

void DesignOutput::prepare(const Invocation& invocation, int layer_bits, int threads) {
  if (!wanted()) throw InputError("give -o DIR, the folder to write");
  hardware_.check(layer_bits);
  if (!invocation.leads()) return;
  // The names of the files depend on the options alone, so the smallest layer shows them.
  DesignReport smallest{
      plain_design(DesignSpec({BitMatrix::identity(1)}, {hardware_.name, hardware_.direction})), {}};
  smallest.design.in_place = in_place_;
  FileSet names = design_files(smallest.design, exports_);
  add_reports(names, smallest);
  check_output_folder(folder_, names, replace_edited_);

  limits_.threads = threads;
  limits_.stop = interrupt_flag();
  const bool costed = !liberty_.empty() || (!no_cost_ && !no_verify_);
  std::vector<Tool> tools = no_verify_ ? std::vector<Tool>() : kVerificationTools;
  if (costed) tools.insert(tools.end(), kCostTools.begin(), kCostTools.end());
  require_tools(tools);
  if (costed)
    library_.emplace(liberty_.empty() ? default_liberty() : std::filesystem::path(liberty_), limits_);
}

Exit DesignOutput::build(const Invocation& invocation, const Layer& layer, DesignParams params,
                         bool least_depth, bool logs_progress, const std::string& search) const {
  const DesignSpec spec(layer, hardware_);
  OptimizeParams& optimizer = params.optimizer;
  optimizer.in_place = in_place_;
  for (const Layer& map : spec.maps()) {
    if (least_depth)
      optimizer.max_depth =
          std::max(optimizer.max_depth.value_or(0), mdsforge::least_depth(map.bits, optimizer.arrival));
  }
  std::optional<DesignReport> report;
  {
    Progress progress(invocation, "optimising", logs_progress);
    optimizer.on_progress = [&](int xors) { progress.show(fmt::format("{} XORs", xors)); };
    report = {make_design(spec, params), {}, search};
  }

  if (!invocation.leads()) return Exit::done;
  report->design.command = invocation.recorded_command();
  Budget allowed = Budget::seconds(
      optimizer.budget.counted ? HUGE_VAL
                               : kLeastSecondsForProperties + kShareForProperties * optimizer.budget.amount);
  allowed.stop = optimizer.budget.stop;
  const Meter clock(allowed);
  report->properties = layer.properties(clock.within(kWorkForProperties));
  const bool interrupted = take_interrupt();
  if (interrupted) invocation.note("note: interrupted; writing the best so far");
  if (const Answer mds = report->properties.verdict.mds; mds != Answer::yes) {
    invocation.note(
        mds == Answer::no
            ? "warning: the matrix is not MDS"
            : "warning: the matrix is too large to tell here whether it is MDS; try check --time");
  }
  return verify_and_write(invocation, std::move(*report), interrupted);
}

Exit DesignOutput::verify_and_write(const Invocation& invocation, DesignReport report,
                                    bool interrupted) const {
  FileSet files = design_files(report.design, exports_);
  if (!no_verify_ && !interrupted) {
    const Progress progress(invocation, "verifying");
    // Through the text of design.json, as `verify` will see it.
    report.checks =
        verify_design(parse_design_json("design.json", to_design_json(report, files)), files, limits_);
  }
  try {
    const Progress progress(invocation, "measuring area and timing");
    const DesignSpec& spec = report.design.spec;
    const bool too_large =
        liberty_.empty() && spec.maps()[0].bits.direct_xors() * spec.params().columns > kMostGatesCosted;
    if (library_ && too_large)
      invocation.note("note: the layer is too large to measure its area unasked; give --liberty to do so");
    if (library_ && !interrupted && !too_large) report.cost = library_->measure(report.design);
  } catch (const ToolError& error) {
    report.checks.push_back({"cost", Check::Status::error, error.what()});
  }
  add_reports(files, report);
  write_output_folder(folder_, files, replace_edited_);
  invocation.answer(to_text_report(report) +
                        fmt::format("\nWrote {} files to {}.\n", files.size(), printable(folder_, 400)),
                    Json::parse(files.at("design.json")));
  if (interrupted && !no_verify_) {
    invocation.note(
        fmt::format("mdsforge: the design is not verified yet; run: mdsforge verify {}", folder_));
    return Exit::interrupted;
  }
  if (report.checks.empty() || all_passed(report.checks)) return Exit::done;
  invocation.note("mdsforge: a check did not pass, so the design is marked as not verified");
  return Exit::no;
}

}  // namespace mdsforge::cli
