#pragma once

#include <memory>
#include <optional>

#include "mdsforge/families/shapes.hpp"
#include "mdsforge/read/notation.hpp"

namespace mdsforge {

/// Where the entries of a matrix are, before any is evaluated.
struct Layout {
  Grid grid;                     ///< Rectangular. With a shape: its first row, and then perhaps lambda.
  Tokens shorthand{};            ///< Where the shape is written.
  std::optional<Shape> shape{};  ///< Its family, g and theta.
  bool theta_open = false;       ///< The text has a theta, and does not say which.
  bool lambda_negated = false;   ///< The grid has the c of x^m + c.
  bool flat = false;             ///< The entries were one list or one column.
  bool code = false;             ///< They are those of a program.
  std::shared_ptr<TokenStore> store = std::make_shared<TokenStore>();  ///< For entries that were made up.
};

}  // namespace mdsforge
