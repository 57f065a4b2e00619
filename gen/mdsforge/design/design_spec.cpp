#include "mdsforge/design/design_spec.hpp"

#include <fmt/format.h>

#include "mdsforge/base/error.hpp"
#include "mdsforge/design/names.hpp"

namespace mdsforge {

std::string to_string(Direction direction) {
  return std::array{"forward", "inverse", "both"}[static_cast<int>(direction)];
}
std::string to_string(Reset reset) { return reset == Reset::async ? "async" : "sync"; }
std::string to_string(WordOrder order) { return order == WordOrder::lsb ? "lsb" : "msb"; }

bool HardwareParams::wants(Architecture architecture) const {
  const auto among = [&](const auto& list) { return std::ranges::count(list, architecture) > 0; };
  return modules.empty() ? among(kArchitectures) : among(modules);
}

void HardwareParams::check(int layer_bits) const {
  check_name(name);
  if (layer_bits > kMaxHardwareBits) {
    throw InputError(
        fmt::format("a layer of {} bits is past the limit of {} for hardware", layer_bits, kMaxHardwareBits));
  }
  if (const int most = kMaxStateBits / std::max(layer_bits, 1); columns < 1 || columns > most) {
    throw InputError(
        fmt::format("`columns` must be 1 to {}, because all columns together may have at most {} bits", most,
                    kMaxStateBits));
  }
  if (const int most = std::min(kMaxShares, kMaxStateBits / (std::max(layer_bits, 1) * columns));
      shares < 1 || shares > most) {
    throw InputError(fmt::format(
        "`shares` must be 1 to {}, because a design may have at most {} shares and {} bits in all", most,
        kMaxShares, kMaxStateBits));
  }
  if (pipeline < 0 || pipeline > kMaxPipelineCuts)
    throw InputError(fmt::format("`pipeline` must be 0 to {}", kMaxPipelineCuts));
}

DesignSpec::DesignSpec(Layer layer, HardwareParams params)
    : layer_(std::move(layer)), params_(std::move(params)) {
  if (!layer_.bits.square()) {
    throw InputError(fmt::format("a layer needs a square matrix, not {} x {}; optimize takes any shape",
                                 layer_.order(), layer_.bits.columns() / layer_.word_bits));
  }
  params_.check(layer_.width());
  std::copy_if(kAllArchitectures.begin(), kAllArchitectures.end(), std::back_inserter(modules_),
               [&](Architecture architecture) { return params_.wants(architecture); });
  if (params_.direction != Direction::inverse) maps_.push_back(layer_);
  if (params_.direction != Direction::forward) {
    const auto inverse = layer_.inverse();
    if (!inverse) throw InputError("the matrix is singular, so it has no inverse direction");
    maps_.push_back(*inverse);
  }
  for (std::size_t k = 0; k < maps_.size(); ++k) {
    if (const std::size_t count = maps_[k].bits.count_ones(); count > kMaxHardwareOnes) {
      throw InputError(
          fmt::format("the {} has {} ones, past the limit of {} for hardware; optimize takes denser ones",
                      is_inverse(k) ? "inverse" : "matrix", count, kMaxHardwareOnes));
    }
  }
}

}  // namespace mdsforge
