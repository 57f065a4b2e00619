#pragma once

#include <fmt/format.h>

#include "mdsforge/base/integer.hpp"

/// In decimal.
template <>
struct fmt::formatter<mdsforge::Integer> : formatter<std::string> {
  auto format(const mdsforge::Integer& n, format_context& context) const {
    return formatter<std::string>::format(n.get_str(), context);
  }
};
