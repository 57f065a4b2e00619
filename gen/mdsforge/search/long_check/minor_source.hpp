#pragma once

#include <memory>

#include "mdsforge/algebra/mds.hpp"
#include "mdsforge/search/long_check/minor_plan.hpp"

namespace mdsforge::long_check {

/// A matrix with no more rows than columns, and the quickest way to test the units of its MinorPlan.
class MinorSource {
 public:
  struct Outcome {
    std::optional<Minor> singular;  ///< A minor of the matrix itself, even if the unit tested its inverse.
    bool finished;
  };

  /// Makes the source for a matrix or, if that has more rows than columns, for its transpose. Throws
  /// Unfinished when the meter ends before the inverse is found.
  static std::unique_ptr<MinorSource> of(const AnyMatrix& matrix, Meter* meter = nullptr);
  static std::unique_ptr<MinorSource> of(const BitMatrix& matrix, int word_bits);

  MinorSource(const MinorSource&) = delete;
  MinorSource& operator=(const MinorSource&) = delete;
  virtual ~MinorSource() = default;

  [[nodiscard]] const MinorCensus& census() const { return census_; }
  [[nodiscard]] MinorPlan plan() const { return {census_.rows, census_.columns, symmetry_, work_of_step_}; }
  /// Whether it is square and has no inverse. Its inverted passes must then not be run.
  [[nodiscard]] bool singular() const { return singular_; }

  /// Decides by plain elimination on that minor alone.
  [[nodiscard]] virtual bool is_singular(const Minor& minor) const = 0;
  /// It may be called from any thread. Only the stop and the cutoff of `limit` count.
  [[nodiscard]] virtual Outcome test(const MinorPlan::Unit& unit, const Budget& limit) const = 0;

 protected:
  MinorSource(const MinorCensus& census, RowSymmetry symmetry, double work_of_step, bool singular)
      : census_(census), symmetry_(symmetry), work_of_step_(work_of_step), singular_(singular) {}

 private:
  MinorCensus census_;
  RowSymmetry symmetry_;
  double work_of_step_;
  bool singular_;
};

/// Whether a vector kernel serves the matrix.
bool has_lanes(const AnyMatrix& matrix);

/// Tests every minor on this thread, and charges the work. It gives unknown if the meter's time ends first.
Answer decide_mds(const AnyMatrix& matrix, Meter& meter);

}  // namespace mdsforge::long_check
