#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>

#include "mdsforge/base/ascii.hpp"

namespace mdsforge::read::words {

/// A variable as its letters and its numbers. So x2, x_2 and x[2] sort alike, and before x10.
struct VariableName {
  std::string stem;
  std::vector<std::int64_t> numbers;
  std::string array;  ///< The name as it is written, without the indices.
  std::size_t indices;

  VariableName(const std::string& name, const std::vector<std::int64_t>& index)
      : array(name), indices(index.size()) {
    for (std::size_t k = 0; k < name.size(); ++k) {
      if (!is_digit(name[k])) {
        stem += name[k];
        continue;
      }
      if (k == 0 || !is_digit(name[k - 1])) numbers.push_back(0);
      numbers.back() = std::min<std::int64_t>(10 * numbers.back() + (name[k] - '0'), INT32_MAX);
    }
    numbers.insert(numbers.end(), index.begin(), index.end());
  }

  [[nodiscard]] std::vector<std::int64_t> index() const {
    return {numbers.end() - static_cast<std::ptrdiff_t>(indices), numbers.end()};
  }
  [[nodiscard]] std::string text() const {
    return indices == 0 ? array : fmt::format("{}[{}]", array, fmt::join(index(), ","));
  }
  auto operator<=>(const VariableName&) const = default;
};

}  // namespace mdsforge::read::words
