#pragma once

#include "mdsforge/flow/observer.hpp"
#include "mdsforge/verify/verify_rtl.hpp"

namespace mdsforge::flow {

struct VerifyParams {
  ToolLimits limits{};
  /// Whether a failed simulation leaves a waveform: failure.vcd in a design's folder, or MODULE.vcd in the
  /// working folder.
  bool trace = false;
  Observer observer{};
};

struct Verification {
  std::string target;  ///< The folder, the top module, or the circuit's name.
  Layer layer;
  std::vector<Check> checks;
  std::filesystem::path waveform{};  ///< Empty when none was left.
  std::optional<UserRtl> passing{};  ///< After a failed proof, other settings with which it passes.
  std::optional<AnyMatrix>
      over_prime{};  ///< The matrix of a layer over a prime field, whose `layer` is empty.

  [[nodiscard]] bool verified() const { return all_passed(checks); }
};

/// Checks the files of designs as they now are on disk. A folder that is no design is refused before any is
/// checked.
std::vector<Verification> verify(const std::vector<std::filesystem::path>& folders,
                                 const VerifyParams& params = {});
/// Checks a user's own module against a layer. Throws as judge_rtl() does.
Verification verify(const Layer& layer, const UserRtl& rtl, const VerifyParams& params = {});
/// Checks an XOR network against a layer, without any external tool.
Verification verify(const Layer& layer, const XorNetwork& network, const std::string& name);

}  // namespace mdsforge::flow
