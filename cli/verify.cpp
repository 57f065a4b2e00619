#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/interrupt.hpp"
#include "cli/matrix_options.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/verify.hpp"
#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/report/reports.hpp"
#include "mdsforge/store/files.hpp"

namespace mdsforge::cli {
namespace {

class VerifyCommand {
 public:
  explicit VerifyCommand(CLI::App& command) : matrix_(command) {
    command.add_option("TARGET", targets_, "Folders of designs; or one MATRIX, with --rtl or --circuit")
        ->required()
        ->type_name("");
    auto* rtl = command.add_option("--rtl", rtl_, "Your own combinational Verilog; repeat it for more files")
                    ->type_name("FILE")
                    ->allow_extra_args(false);
    rtl->needs(add_text(command, "--top", "MODULE",
                        "Its top module; the first port declared holds the lowest bits", top_)
                   ->needs(rtl));
    add_text(command, "--circuit", "FILE", "Your own XOR program", circuit_);
    add_text(command, "--junit", "FILE", "Write the results as JUnit XML", junit_);
    command.add_flag("--trace", trace_, "Leave a waveform of a failure: DIR/failure.vcd, or MODULE.vcd here");
    add_time_limit(command, limits_.seconds);
    add_threads(command, limits_.threads = 0);
  }

  Exit run(const Invocation& invocation) {
    if (!junit_.empty()) check_replaceable(junit_);

    if (rtl_.empty() && circuit_.empty()) {
      for (const auto& result : flow::verify({targets_.begin(), targets_.end()}, params(invocation)))
        add(result);
    } else {
      verify_own(invocation);
    }
    const bool verified = std::all_of(suites_.begin(), suites_.end(),
                                      [](const auto& suite) { return all_passed(suite.second); });
    Json json{{"verified", verified}};
    if (designs_.size() == 1) json.update(designs_[0]);
    json["designs"] = designs_;
    if (!junit_.empty()) replace_file(junit_, invocation.with_flags(to_junit(suites_)));
    invocation.answer(text_, json);
    return verified ? Exit::done : Exit::no;
  }

 private:
  void add(const flow::Verification& result) {
    suites_.emplace_back(result.target, result.checks);
    text_ +=
        fmt::format("{}{}\n{}{}{}\n", text_.empty() ? "" : "\n", printable(result.target, 400),
                    layer_listing(result.layer), format_table(checks_table(result.checks), TableFormat::text),
                    verdict(result.checks));
    Json& json = designs_.emplace_back(
        Json{{"target", result.target}, {"verified", result.verified()}, {"checks", json_of(result.checks)}});
    json.update(json_of(result.layer));
    if (result.waveform.empty()) return;
    json["waveform"] = result.waveform.string();
    text_ += "Waveform: " + printable(result.waveform.string(), 400) + "\n";
  }

  // Signals are caught from here on, and so not while standard input is read.
  [[nodiscard]] flow::VerifyParams params(const Invocation& invocation) const {
    return {
        {limits_.seconds, threads_or_all(limits_.threads), interrupt_flag()}, trace_, narrator(invocation)};
  }

  void verify_own(const Invocation& invocation) {
    if (targets_.size() > 1)
      throw InputError("--rtl and --circuit take one MATRIX; repeat --rtl for each file");
    const Layer layer = matrix_.layer(matrix_.read(invocation, targets_[0]), false);
    if (!circuit_.empty()) {
      const XorNetwork network =
          read_circuit_for(invocation, circuit_, layer.bits.columns(), layer.bits.rows());
      add(flow::verify(layer, network, circuit_));
      designs_.back().update({{"xors", network.xors()}, {"depth", network.depth()}});
    }
    if (!rtl_.empty())
      add(flow::verify(layer, UserRtl{{rtl_.begin(), rtl_.end()}, top_}, params(invocation)));
  }

  MatrixOptions matrix_;
  std::vector<std::string> targets_;
  std::vector<std::string> rtl_;
  std::string top_;
  std::string circuit_;
  std::string junit_;
  bool trace_ = false;
  ToolLimits limits_;

  std::vector<std::pair<std::string, std::vector<Check>>> suites_;
  std::vector<Json> designs_;
  std::string text_;
};

}  // namespace

Action declare_verify(CLI::App& command) { return action_of<VerifyCommand>(command); }

}  // namespace mdsforge::cli
