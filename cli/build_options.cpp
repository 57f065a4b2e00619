#include "cli/build_options.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/source_text.hpp"
#include "mdsforge/report/reports.hpp"

namespace mdsforge::cli {

BuildOptions::BuildOptions(CLI::App& command) {
  HardwareParams& hardware = params_.hardware;
  add_text(command, "-o,--output", "DIR", "The folder to write", folder_);
  add_text(command, "--name", "NAME", "Prefix of the files, modules and functions (default mds)",
           hardware.name);
  add_choice(command, "--direction", hardware.direction, {"forward", "inverse", "both"},
             "With both, the modules get an inverse_i input");
  add_integer(command, "--columns", hardware.columns, 1, kMaxStateBits,
              "Vectors side by side, for a whole cipher state");
  add_integer(command, "--pipeline", hardware.pipeline, 0, kMaxPipelineCuts,
              "Register cuts inside the round module");
  add_choice(command, "--reset", hardware.reset, {"async", "sync"},
             "Active low in both cases (default async)");
  command.add_flag("--in-place", params_.in_place, "Use only steps a ^= b");
  command.add_flag("--export", params_.exports,
                   "Add BLIF, Bristol Fashion, NIST's format and, in place, OpenQASM");
  auto* liberty =
      add_text(command, "--liberty", "FILE", "Cells for area and timing (default OSU 0.18)", liberty_);
  command.add_flag("--no-cost", no_cost_, "Skip area, timing and LUTs")->excludes(liberty);
  command.add_flag("--no-verify", no_verify_, "Skip the checks, and the cost too unless --liberty is given");
  command.add_flag("--replace-edited", params_.replace_edited,
                   "Also replace files of mdsforge's that have been edited since");
  add_time_limit(command, params_.time_limit);
}

void BuildOptions::require() const {
  if (!given()) throw InputError("give -o DIR, the folder to write");
}

flow::BuildParams BuildOptions::params(const Invocation& invocation) const {
  flow::BuildParams params = params_;
  params.folder = folder_;
  params.liberty = liberty_;
  params.verify = !no_verify_;
  params.measure = !no_cost_;
  params.command = invocation.recorded_command();
  return params;
}

Exit BuildOptions::answer(const Invocation& invocation, const flow::Built& built) const {
  if (!invocation.leads()) return Exit::done;
  invocation.answer(to_text_report(built.report) +
                        fmt::format("\nWrote {} files to {}.\n", built.files.size(), printable(folder_, 400)),
                    Json::parse(built.files.at("design.json")));
  if (built.interrupted && !no_verify_) {
    invocation.note(
        fmt::format("mdsforge: the design is not verified yet; run: mdsforge verify {}", folder_));
    return Exit::interrupted;
  }
  if (built.report.checks.empty() || built.verified()) return Exit::done;
  invocation.note("mdsforge: a check did not pass, so the design is marked as not verified");
  return Exit::no;
}

}  // namespace mdsforge::cli
