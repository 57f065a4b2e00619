#pragma once

#include "mdsforge/base/error.hpp"
#include "mdsforge/design/design_report.hpp"
#include "mdsforge/tools/tools.hpp"
#include "mdsforge/user/user_rtl.hpp"

namespace mdsforge {

struct RtlVerdict {
  std::vector<Check> checks;
  std::vector<std::string> unused_ports{};  ///< The ports that are neither data, tied nor the clock.
  /// After a failed proof, other settings for the ports with which it passes.
  std::optional<UserRtl> passing{};
};

/// A module's ports do not fit the roles that were asked for. The text lists the ports.
class PortMismatch : public InputError {
 public:
  PortMismatch(const std::string& cause, std::optional<UserRtl> passing)
      : InputError(cause), passing_(std::move(passing)) {}
  /// Other settings with which the proof passes, if any were found.
  [[nodiscard]] const std::optional<UserRtl>& passing() const { return passing_; }

 private:
  std::optional<UserRtl> passing_;
};

/// Proves that a user's module applies the layer to each column, and simulates it. If `waveform` is given, it
/// receives a VCD of a failure. Throws InputError if the module cannot be read, PortMismatch, and
/// MissingTool.
RtlVerdict judge_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                     std::string* waveform = nullptr);

/// Returns only the checks of judge_rtl().
inline std::vector<Check> verify_rtl(const Layer& layer, const UserRtl& rtl, const ToolLimits& limits,
                                     std::string* waveform = nullptr) {
  return judge_rtl(layer, rtl, limits, waveform).checks;
}

/// Lists the ties, outputs, columns, word order, layout, clock and latency in which `rtl` differs from
/// `before`, by the names of their parameters.
std::vector<UserRtl::Setting> changed_settings(const UserRtl& rtl, const UserRtl& before = {});

}  // namespace mdsforge
