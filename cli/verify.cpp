#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/build_options.hpp"
#include "cli/circuit_files.hpp"
#include "cli/matrix_options.hpp"
#include "cli/progress.hpp"
#include "cli/rtl_options.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/verify.hpp"
#include "mdsforge/report/report_sections.hpp"
#include "mdsforge/report/reports.hpp"
#include "mdsforge/store/design_json.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/user/file_list.hpp"

namespace mdsforge::cli {
namespace {

class VerifyCommand {
 public:
  explicit VerifyCommand(CLI::App& command) : matrix_(command), rtl_(command) {
    // As one list, CLI11 would cut a matrix in brackets at its commas.
    add_text(command, "TARGET", "", "The folder of a design; or a MATRIX, with --rtl, -f or --circuit",
             [this](const std::string& text) { targets_.insert(targets_.begin(), text); })
        ->required();
    command
        .add_option_function<std::vector<std::string>>(
            "MORE",
            [this](const std::vector<std::string>& texts) {
              targets_.insert(targets_.end(), texts.begin(), texts.end());
            },
            "Further folders")
        ->type_name("");
    add_word_order(command, word_order_);
    rtl_.add_dependent(add_choice(command, "--layout", layout_, {"columns", "rows"},
                                  "With --columns: each column has its words together (default), or word i "
                                  "of all columns is together"));
    rtl_.add_dependent(add_text(command, "--function", "NAME",
                                "Checks a function of the module or package --top, in place of that module",
                                function_));
    add_repeatable(command, "--liberty", "FILE",
                   "The cells of a gate-level netlist, .lib or .lib.gz; repeatable",
                   [this](const std::string& path) { liberty_.emplace_back(path); });
    add_text(command, "--circuit", "FILE", "Your own XOR program", circuit_);
    add_text(command, "--junit", "FILE", "Write the results as JUnit XML", junit_);
    command.add_flag("--trace", trace_, "Leave a waveform of a failure: DIR/failure.vcd, or MODULE.vcd here");
    add_time_limit(command, limits_.seconds);
    add_threads(command, limits_.threads = 0);
  }

  Exit run(const Invocation& invocation) {
    if (!junit_.empty()) check_replaceable(junit_, inputs());
    rtl_.refuse_without_files();
    if (!rtl_.given() && !liberty_.empty())
      throw InputError("--liberty gives the cells of your own netlist, so it needs --rtl or -f");

    if (!rtl_.given() && circuit_.empty()) {
      if (invocation.has_option("--word-order")) expect_word_order();
      for (const auto& result : flow::verify({targets_.begin(), targets_.end()}, params(invocation)))
        add(result);
    } else {
      verify_own(invocation);
    }
    const bool verified =
        std::ranges::all_of(suites_, [](const auto& suite) { return all_passed(suite.second); });
    Json json{{"verified", verified}};
    if (designs_.size() == 1) json.update(designs_[0]);
    json["designs"] = designs_;
    if (!junit_.empty()) {
      check_replaceable(junit_);
      replace_file(junit_, sealed(invocation.with_flags(to_junit(suites_))));
    }
    invocation.answer(text_, json);
    return verified ? Exit::done : Exit::no;
  }

 private:
  [[nodiscard]] InputFiles inputs() const {
    InputFiles files = files_named({targets_[0], circuit_});
    const UserRtl listed = with_lists_read(rtl_.rtl());
    for (const InputFiles& more : {rtl_.rtl().file_lists, listed.files, listed.libraries, liberty_})
      files.insert(files.end(), more.begin(), more.end());
    return files;
  }

  void expect_word_order() const {
    for (const std::string& folder : targets_) {
      if (const WordOrder order = read_design(folder).spec.params().word_order; order != word_order_)
        throw InputError(
            fmt::format("{} was written with --word-order {}", printable_path(folder), to_string(order)));
    }
  }

  static std::string command_for(const Invocation& invocation, const UserRtl& passing) {
    std::vector<std::string> added;
    for (const auto& [name, value] : changed_settings(passing))
      added.insert(added.end(), {invocation.with_flags("`" + name + "`"), value});
    return invocation.command_with(
        {"--word-order", "--layout", "--columns", "--clock", "--latency", "--tie", "--output"}, added);
  }

  void add(const flow::Verification& result) {
    suites_.emplace_back(result.target, result.checks);
    text_ +=
        fmt::format("{}{}\n{}{}{}\n", text_.empty() ? "" : "\n", printable_path(result.target),
                    result.over_prime ? matrix_listing(*result.over_prime) : layer_listing(result.layer),
                    format_table(checks_table(result.checks), TableFormat::text), verdict(result.checks));
    Json& json = designs_.emplace_back(
        Json{{"target", result.target}, {"verified", result.verified()}, {"checks", json_of(result.checks)}});
    json.update(result.over_prime ? json_of(*result.over_prime) : json_of(result.layer));
    if (result.waveform.empty()) return;
    json["waveform"] = result.waveform.string();
    text_ += "Waveform: " + printable_path(result.waveform) + "\n";
  }

  // Signals are caught from here on, and so not while standard input is read.
  [[nodiscard]] flow::VerifyParams params(const Invocation& invocation) const {
    return {{limits_.seconds, threads_or_all(limits_.threads), invocation.console.stop_flag()},
            trace_,
            narrator(invocation)};
  }

  void verify_own(const Invocation& invocation) {
    if (targets_.size() > 1)
      throw InputError("--rtl and --circuit take one MATRIX; repeat --rtl for each file");
    const Layer layer = matrix_.layer(matrix_.read(invocation, targets_[0]), false);
    if (!circuit_.empty()) {
      const XorNetwork network =
          read_circuit_for(invocation, circuit_, layer.bits.columns(), layer.bits.rows());
      add(flow::verify(layer, with_word_order(network, layer), circuit_));
      designs_.back().update({{"xors", network.xors()}, {"depth", network.depth()}});
    }
    if (rtl_.given()) verify_module(invocation, layer);
  }

  [[nodiscard]] XorNetwork with_word_order(const XorNetwork& network, const Layer& layer) const {
    XorNetwork ordered(network.inputs());
    const auto inputs = in_word_order(XorNetwork::wires(network.inputs()).outputs(), word_order_,
                                      layer.bits.columns(), layer.word_bits);
    for (const int s :
         in_word_order(ordered.append(network, inputs), word_order_, layer.bits.rows(), layer.word_bits))
      ordered.add_output(s);
    return word_order_ == WordOrder::lsb ? network : ordered;
  }

  void verify_module(const Invocation& invocation, const Layer& layer) {
    UserRtl rtl = rtl_.rtl();
    rtl.word_order = word_order_;
    rtl.layout = layout_;
    rtl.function = function_;
    rtl.liberty = liberty_;
    try {
      const flow::Verification result = flow::verify(layer, rtl, params(invocation));
      add(result);
      if (!result.passing) return;
      const std::string command = command_for(invocation, *result.passing);
      designs_.back()["passing_command"] = command;
      text_ += "The proof passes with: " + command + "\n";
    } catch (const PortMismatch& mismatch) {
      const auto& passing = mismatch.passing();
      throw InputError(mismatch.what() +
                       (passing ? ". The proof passes with: " + command_for(invocation, *passing)
                                : "; see --input, --output, --tie and --columns"));
    }
  }

  MatrixOptions matrix_;
  RtlOptions rtl_;
  std::vector<std::string> targets_;
  WordOrder word_order_ = WordOrder::lsb;
  Layout layout_ = Layout::columns;
  std::string function_;
  std::vector<std::filesystem::path> liberty_;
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
