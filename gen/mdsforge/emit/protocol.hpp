#pragma once

#include <array>
#include <string>
#include <vector>

#include "mdsforge/design/design_spec.hpp"

namespace mdsforge {

/// The control inputs during one clock.
struct Controls {
  bool reset;
  bool in_valid;
  bool out_ready;
  bool inverse;
};

/// What the ports of the round or the serial module must do in each clock. It knows no datapath.
///
/// Vectors in flight go by tags. The one coming in has tag 1; in the round module, that in stage k has k + 2.
class Protocol {
 public:
  /// round: for each stage, its vector's map, or -1. serial: the words transferred, of 2m, and the map.
  using State = std::vector<int>;

  struct Step {
    bool in_ready = false;
    int word_in = -1;  ///< Which part of the incoming vector is taken, if any.
    bool reads_inverse = false;
    int word_out = -1;  ///< Which part of a result is on offer, if any.
    int map_out = 0;
    int tag_out = 1;
    State next{};
    std::array<int, kMaxPipelineCuts + 3> new_tags{};  ///< By old tag; 0 for a vector that is gone.
  };

  Protocol(const DesignSpec& spec, Architecture architecture)
      : spec_(spec), serial_(architecture == Architecture::serial) {}

  [[nodiscard]] State idle() const { return serial_ ? State{0, 0} : State(spec_.params().pipeline + 1, -1); }
  [[nodiscard]] Step step(const State& state, const Controls& controls) const;
  /// "while word 2 goes out".
  [[nodiscard]] std::string describe(const State& state) const;

 private:
  [[nodiscard]] static Step round_step(const State& state, const Controls& controls);
  [[nodiscard]] Step serial_step(const State& state, const Controls& controls) const;

  const DesignSpec& spec_;
  bool serial_;
};

}  // namespace mdsforge
