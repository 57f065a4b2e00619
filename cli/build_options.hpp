#pragma once

#include "cli/command.hpp"
#include "mdsforge/flow/build.hpp"
#include "mdsforge/flow/prime_layers.hpp"

namespace mdsforge::cli {

CLI::Option* add_word_order(CLI::App& command, WordOrder& order);

/// The option -o and those of the hardware, which design, generate and merge share.
class BuildOptions {
 public:
  explicit BuildOptions(CLI::App& command);

  [[nodiscard]] bool given() const { return !folder_.empty(); }
  void require() const;
  [[nodiscard]] flow::BuildParams params(const Invocation& invocation) const;
  /// Prints the summary, or with --verbose the whole report.
  [[nodiscard]] Exit answer(const Invocation& invocation, const flow::Built& built) const;
  [[nodiscard]] Exit answer(const Invocation& invocation, const flow::BuiltOverPrime& built) const;

 private:
  [[nodiscard]] Exit status(const Invocation& invocation, const std::vector<Check>& checks,
                            bool interrupted) const;

  flow::BuildParams params_;
  std::string folder_;
  bool no_verify_ = false;
  bool no_cost_ = false;
  bool verbose_ = false;
};

}  // namespace mdsforge::cli
