#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/interrupt.hpp"
#include "cli/matrix_options.hpp"
#include "cli/progress.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/report/reports.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/tools/failure.hpp"
#include "mdsforge/verify/verify_design.hpp"
#include "mdsforge/verify/verify_rtl.hpp"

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
    add_time_limit(command, limits_);
    add_threads(command, limits_.threads = 0);
  }

  Exit run(const Invocation& invocation) {
    if (!junit_.empty()) check_replaceable(junit_);
    limits_.threads = threads_or_all(limits_.threads);
    rtl_.empty() && circuit_.empty() ? verify_folders(invocation) : verify_own(invocation);
    const bool verified = std::all_of(suites_.begin(), suites_.end(),
                                      [](const auto& suite) { return all_passed(suite.second); });
    Json json{{"verified", verified}};
    if (designs_.size() == 1) json.update(designs_[0]);
    json["designs"] = designs_;
    if (!junit_.empty()) replace_file(junit_, to_junit(suites_));
    invocation.answer(text_, json);
    return verified ? Exit::done : Exit::no;
  }

 private:
  void add(const std::string& target, const Layer& layer, const std::vector<Check>& checks) {
    suites_.emplace_back(target, checks);
    text_ +=
        fmt::format("{}{}\n{}{}{}\n", text_.empty() ? "" : "\n", printable(target, 400), layer_listing(layer),
                    format_table(checks_table(checks), TableFormat::text), verdict(checks));
    Json& json = designs_.emplace_back(
        Json{{"target", target}, {"verified", all_passed(checks)}, {"checks", json_of(checks)}});
    json.update(json_of(layer));
  }

  void leave_waveform(const Invocation& invocation, const std::filesystem::path& path,
                      const std::string& waveform) {
    if (waveform.empty()) return;
    try {
      check_replaceable(path);
      replace_file(path, waveform);
      designs_.back()["waveform"] = path.string();
      text_ += "Waveform: " + printable(path.string(), 400) + "\n";
    } catch (const InputError& error) {
      invocation.note(std::string("warning: no waveform is left: ") + error.what());
    }
  }

  void verify_folders(const Invocation& invocation) {
    std::vector<StoredDesign> designs;
    for (const std::string& folder : targets_) {
      std::error_code error;
      if (!std::filesystem::is_directory(folder, error)) {
        throw InputError(fmt::format(
            "'{}' is no folder; to check your own design against a matrix, give --rtl or --circuit",
            printable(folder, 400)));
      }
      designs.push_back(read_design(folder));
    }
    limits_.stop = interrupt_flag();
    for (std::size_t k = 0; k < designs.size(); ++k) {
      const Progress progress(invocation, fmt::format("verifying {} of {}", k + 1, designs.size()));
      std::string waveform;
      add(targets_[k], designs[k].spec.layer(),
          verify_design(designs[k], read_design_files(designs[k], targets_[k]), limits_,
                        trace_ ? &waveform : nullptr));
      leave_waveform(invocation, std::filesystem::path(targets_[k]) / "failure.vcd", waveform);
    }
  }

  void verify_own(const Invocation& invocation) {
    if (targets_.size() > 1)
      throw InputError("--rtl and --circuit take one MATRIX; repeat --rtl for each file");
    const Layer layer = matrix_.layer(matrix_.read(invocation, targets_[0]), false);
    if (!circuit_.empty()) {
      const XorNetwork network = read_circuit_for(invocation, circuit_, layer.bits);
      add(circuit_, layer, {run_check("proof", [&] {
            expect_matrix(layer, network.matrix());
            return fmt::format("equal to the matrix for every input; {} XORs at depth {}", network.xors(),
                               network.depth());
          })});
      designs_.back().update({{"xors", network.xors()}, {"depth", network.depth()}});
    }
    if (rtl_.empty()) return;
    limits_.stop = interrupt_flag();
    const Progress progress(invocation, "verifying");
    std::string waveform;
    add(top_, layer,
        verify_rtl(layer, {{rtl_.begin(), rtl_.end()}, top_}, limits_, trace_ ? &waveform : nullptr));
    leave_waveform(invocation, top_ + ".vcd", waveform);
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
