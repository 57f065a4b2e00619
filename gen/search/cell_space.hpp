#pragma once

#include <functional>

#include "mdsforge/base/budget.hpp"
#include "mdsforge/search/condition_solver.hpp"
#include "mdsforge/search/mds_kernel.hpp"

namespace mdsforge {

/// One of `count` equal, disjoint parts of a cell.
struct Part {
  std::uint64_t index = 0;
  std::uint64_t count = 1;
};

/// The matches in one cell. Each thread needs its own.
///
/// Where scaling h keeps MDS, the work is done on base rows, with h_0 = 1, and members() scales them.
class CellSpace {
 public:
  /// The fastest kernel path is used unless one is given.
  CellSpace(const SearchSpec& spec, Cell cell, std::optional<KernelPath> path = std::nullopt);
  CellSpace(const CellSpace&) = delete;
  CellSpace& operator=(const CellSpace&) = delete;
  ~CellSpace() = default;

  /// About how much work for_each_base() takes for a whole cell; it needs no kernel to be compiled.
  static double enumeration_work(const SearchSpec& spec, const Cell& cell);

  /// About how much work the constructor takes.
  static double setup_work(const SearchSpec& spec);

  /// Visits every MDS base row of a part that may meet the conditions. False when `meter` ran out first.
  bool for_each_base(Part part, Meter& meter, const std::function<void(const Row&)>& visit);

  /// The same, only adding their number to `count`; needs the kernel.
  bool count_bases(Part part, Meter& meter, std::uint64_t& count);

  /// The last coefficients that make an MDS base row of the others in `h`, as for_each_base() finds them.
  Row completions(const Row& h, Meter& meter);

  /// The factors by which an MDS base row can be scaled to meet the conditions.
  [[nodiscard]] Row scales(const Row& base) const;
  [[nodiscard]] Shape member(const Row& base, Element scale, std::int64_t g) const;

  [[nodiscard]] const SearchSpec& spec() const { return spec_; }
  [[nodiscard]] const Cell& cell() const { return cell_; }
  [[nodiscard]] int coefficients() const { return coefficients_; }
  /// Null for families that are not decided by the vector kernel.
  [[nodiscard]] MdsKernel* kernel() { return kernel_.get(); }
  /// The work of one sweep.
  [[nodiscard]] double sweep_work() const { return sweep_work_; }

 private:
  bool accept(const Row& h, int index);
  void complete(Row& h, Row& found, Meter& meter);
  template <class Visit>
  void sweep_all(Meter& meter, Visit visit);
  bool descend(Row& h, int index, Meter& meter, const std::function<void(Row&)>& leaf);
  bool for_each_prefix(Part part, Meter& meter, const std::function<void(Row&)>& leaf);

  const SearchSpec& spec_;
  Cell cell_;
  int coefficients_;
  double sweep_work_;
  MinorProgram program_;
  std::unique_ptr<MdsKernel> kernel_;
  std::optional<ConditionSolver> solver_;
  Part part_;
  int split_index_ = 0;  // Prefixes that end here are dealt out to the parts in turn.
  std::uint64_t dealt_ = 0;
  std::uint64_t visits_ = 0;
};

}  // namespace mdsforge
