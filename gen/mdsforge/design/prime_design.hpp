#pragma once

#include "mdsforge/circuit/integer_program.hpp"
#include "mdsforge/design/design_report.hpp"

namespace mdsforge {

/// What is asked of a layer over a prime field.
struct PrimeSpec {
  AnyMatrix matrix;
  std::string name = HardwareParams().name;
  Direction direction = Direction::forward;

  /// The matrices that the code applies, in the order of its functions. Throws InputError if one does not
  /// exist.
  [[nodiscard]] std::vector<AnyMatrix> maps() const;
  [[nodiscard]] bool has_c() const {
    return bit_length(matrix.field().size()) <= IntegerProgram::kMaxPrimeBits;
  }
};

/// A layer over a prime field, as code.
struct PrimeDesign {
  PrimeSpec spec;
  std::vector<PrimeProgram> programs{};  ///< One for each of spec.maps().
  std::vector<IntegerProgram> in_c{};    ///< Likewise, if there is C.
  std::string command{};
  std::string search{};  ///< How the matrix was found, if it was.
  Properties properties{};
  std::vector<Check> checks{};
};

}  // namespace mdsforge
