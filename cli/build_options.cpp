#include "cli/build_options.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/target_options.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/report/design_summary.hpp"
#include "mdsforge/report/prime_report.hpp"
#include "mdsforge/report/reports.hpp"

namespace mdsforge::cli {
namespace {

std::vector<Architecture> modules_argument(const std::string& list) {
  std::vector<std::string> names;
  names.reserve(kAllArchitectures.size());
  for (const Architecture architecture : kAllArchitectures) names.push_back(to_string(architecture));
  std::vector<std::string> given = list_argument(list);
  if (given.empty()) given.emplace_back();
  std::vector<Architecture> modules;
  modules.reserve(given.size());
  for (const std::string& name : given)
    modules.push_back(kAllArchitectures.at(choice_argument("--modules", name, names)));
  return modules;
}

}  // namespace

CLI::Option* add_word_order(CLI::App& command, WordOrder& order) {
  return add_choice(command, "--word-order", order, {"lsb", "msb"},
                    "Word 0 is in the lowest bits of each column of a port (default), or in the highest");
}

BuildOptions::BuildOptions(CLI::App& command) {
  HardwareParams& hardware = params_.hardware;
  add_text(command, "-o,--output", "DIR", "The folder to write", folder_);
  add_text(command, "--name", "NAME", "Prefix of the files, modules and functions (default mds)",
           hardware.name);
  add_choice(command, "--direction", hardware.direction, {"forward", "inverse", "both"},
             "With both, the modules get an inverse_i input");
  add_integer(command, "--columns", hardware.columns, 1, kMaxStateBits,
              "Vectors side by side, for a whole cipher state");
  add_text(command, "--modules", "LIST",
           "Any of comb, round, serial, pipe, accumulate and row (default: the first three)",
           [&](const std::string& list) { hardware.modules = modules_argument(list); });
  add_word_order(command, hardware.word_order);
  add_integer(command, "--shares", hardware.shares, 1, kMaxShares,
              "Shares for masking, each with its own gates and registers");
  add_integer(command, "--pipeline", hardware.pipeline, 0, kMaxPipelineCuts,
              "Pipeline stages to add to the round and pipe modules");
  add_choice(command, "--reset", hardware.reset, {"async", "sync"},
             "The kind of reset, which is always active low (default async)");
  add_in_place(command, params_.in_place, params_.max_layers);
  command.add_flag("--export", params_.exports,
                   "Add BLIF, Bristol Fashion, NIST's format and, in place, OpenQASM");
  add_target_options(command, params_.target);
  const std::vector<CLI::Option*> library = add_library_options(command, params_.library);
  auto* no_cost = command.add_flag("--no-cost", no_cost_, "Skip area, timing and LUTs");
  for (CLI::Option* option : library) no_cost->excludes(option);
  command.add_flag("--no-verify", no_verify_,
                   "Skip the checks, and the cost too unless an option asks for it");
  command.add_flag("--replace-edited", params_.replace_edited,
                   "Also replace files of mdsforge's that have been edited since");
  command.add_flag("--verbose", verbose_, "Print the whole report, and not only its summary");
  add_time_limit(command, params_.time_limit);
}

void BuildOptions::require() const {
  if (!given()) throw InputError("give -o DIR, the folder to write");
}

flow::BuildParams BuildOptions::params(const Invocation& invocation) const {
  flow::BuildParams params = params_;
  params.folder = folder_;
  params.verify = !no_verify_;
  params.measure = !no_cost_;
  params.command = invocation.recorded_command();
  return params;
}

Exit BuildOptions::answer(const Invocation& invocation, const flow::Built& built) const {
  if (!invocation.leads()) return Exit::done;
  invocation.answer(
      fmt::format("{}\nWrote {} files to {}. The whole report is in report.html and report.md there.\n",
                  verbose_ ? to_text_report(built.report) : design_summary(built.report), built.files.size(),
                  printable_path(folder_)),
      Json::parse(built.files.at("design.json")));
  return status(invocation, built.report.checks, built.interrupted);
}

Exit BuildOptions::answer(const Invocation& invocation, const flow::BuiltOverPrime& built) const {
  if (!invocation.leads()) return Exit::done;
  invocation.answer(fmt::format("{}\nWrote {} files to {}. The whole report is in report.md there.\n",
                                verbose_ ? to_text_report(built.design) : design_summary(built.design),
                                built.files.size(), printable_path(folder_)),
                    Json::parse(built.files.at("design.json")));
  return status(invocation, built.design.checks, built.interrupted);
}

Exit BuildOptions::status(const Invocation& invocation, const std::vector<Check>& checks,
                          bool interrupted) const {
  if (interrupted && !no_verify_) {
    invocation.note(
        fmt::format("mdsforge: the design is not verified yet; run: mdsforge verify {}", folder_));
    return Exit::interrupted;
  }
  if (checks.empty() || all_passed(checks)) return Exit::done;
  invocation.note("mdsforge: a check did not pass, so the design is marked as not verified");
  return Exit::no;
}

}  // namespace mdsforge::cli
