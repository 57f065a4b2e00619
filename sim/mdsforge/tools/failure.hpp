#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "mdsforge/design/design_report.hpp"
#include "mdsforge/families/layer.hpp"

namespace mdsforge {

/// The design is wrong, or could not be shown right. The text says how.
class CheckFailure : public std::runtime_error {
 public:
  explicit CheckFailure(const std::string& cause, std::optional<BitVector> input = std::nullopt)
      : std::runtime_error(cause), input_(std::move(input)) {}
  /// An input that shows it, where one is known.
  [[nodiscard]] const std::optional<BitVector>& input() const { return input_; }

 private:
  std::optional<BitVector> input_;
};

/// Passes with the text that `step` gives. A CheckFailure or an InputError fails it, but a tool's or a disk's
/// failure is an error.
Check run_check(const std::string& name, const std::function<std::string()>& step);

/// Throws the CheckFailure for one input, with the expected and the actual output.
[[noreturn]] void fail_on_input(const Layer& expected, const BitVector& x, const BitVector& actual,
                                const std::string& hint = "");

/// Throws CheckFailure unless `actual` is the map on each of its columns. It says so when the difference is
/// a transposition, an inversion, or an order of words or bits.
void expect_matrix(const Layer& expected, const BitMatrix& actual);

/// The matrix of the reference product on all columns, found from its answers to the unit vectors.
BitMatrix reference_matrix(const Layer& map, int columns);

}  // namespace mdsforge
