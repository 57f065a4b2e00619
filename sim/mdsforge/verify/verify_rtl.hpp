#pragma once

#include "mdsforge/base/error.hpp"
#include "mdsforge/design/design_report.hpp"
#include "mdsforge/tools/tools.hpp"
#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge {

struct RtlVerdict {
  std::vector<Check> checks;
  std::vector<std::string> unused_ports{};  ///< Those that are no data, and neither tied nor the clock.
  std::optional<UserRtl>
      passing{};  ///< After a failed proof: other ways to read its ports, with which it holds.
};

/// A module's ports cannot be read as they were asked to be. The text lists them.
class PortMismatch : public InputError {
 public:
  PortMismatch(const std::string& cause, std::optional<UserRtl> passing)
      : InputError(cause), passing_(std::move(passing)) {}
  /// As in RtlVerdict.
  [[nodiscard]] const std::optional<UserRtl>& passing() const { return passing_; }

 private:
  std::optional<UserRtl> passing_;
};

/// Proves it equal to the layer on each column, and simulates it. Where `waveform` is given, it gets a VCD of
/// a failure. Throws InputError when it cannot be read, PortMismatch, and MissingTool.
RtlVerdict judge_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                     std::string* waveform = nullptr);

/// The checks of that.
inline std::vector<Check> verify_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                                     std::string* waveform = nullptr) {
  return judge_rtl(layer, rtl, limits, waveform).checks;
}

/// The ties, outputs, columns, word order, clock and latency of `rtl` that are not those of `before`, by the
/// names of their parameters.
std::vector<UserRtl::Setting> changed_settings(const UserRtl& rtl, const UserRtl& before = {});

}  // namespace mdsforge
