#pragma once

#include <functional>

#include "mdsforge/run/budget.hpp"
#include "mdsforge/search/census/condition_solver.hpp"
#include "mdsforge/search/kernel/mds_kernel.hpp"
#include "mdsforge/search/part_walk.hpp"

namespace mdsforge::census {

/// Enumerates the matches in one subfamily. Each thread needs its own.
///
/// Where scaling h keeps the branch numbers, the work is done on base rows, whose first nonzero coefficient
/// is 1, and member() scales them.
class SubfamilySpace {
 public:
  /// The fastest kernel path is used unless one is given. If `limit` is stopped while the kernel is compiled,
  /// the space is left without one, and every walk over it ends at once.
  SubfamilySpace(const SearchSpec& spec, Subfamily subfamily, std::optional<KernelPath> path = std::nullopt,
                 const Budget& limit = {});
  SubfamilySpace(const SubfamilySpace&) = delete;
  SubfamilySpace& operator=(const SubfamilySpace&) = delete;
  ~SubfamilySpace() = default;

  /// About how much work for_each_base() takes for a whole subfamily; it needs no kernel to be compiled.
  static double enumeration_work(const SearchSpec& spec, const Subfamily& subfamily);

  /// About how much work the constructor takes.
  static double setup_work(const SearchSpec& spec);

  /// Visits, from `mark` on, every base row of a part that has the branch numbers and may meet the
  /// conditions. It gives false when `meter` ran out first, and then leaves its place in `mark`.
  bool for_each_base(Part part, Bookmark& mark, Meter& meter, const std::function<void(const Row&)>& visit);
  /// Does the same, but only adds their number to `count`. It needs the kernel.
  bool count_bases(Part part, Bookmark& mark, Meter& meter, std::uint64_t& count);

  /// The last coefficients that make a base row of the others in `h`, as for_each_base() finds them.
  Row completions(const Row& h, Meter& meter);

  /// Whether the plain checker finds the branch numbers in the members with this row.
  bool diffuses(const Row& h, Meter& meter) const;

  /// The factors by which a base row can be scaled to meet the conditions.
  [[nodiscard]] Row scales(const Row& base) const;
  [[nodiscard]] Shape member(const Row& base, Element scale, std::int64_t g) const;

  [[nodiscard]] const SearchSpec& spec() const { return spec_; }
  [[nodiscard]] const Subfamily& subfamily() const { return subfamily_; }
  [[nodiscard]] int coefficients() const { return coefficients_; }
  /// This is null for families that the vector kernel does not decide.
  [[nodiscard]] kernel::MdsKernel* kernel() { return kernel_.get(); }

  /// Makes a walk over a part, which reads the clock about as often as that is worth its cost.
  [[nodiscard]] PartWalk walk_over(Part part, Bookmark& mark, const Meter& meter) const;

  /// Sweeps `count` last coefficients from generator^first on. `visit(k, lanes)` gets the verdicts on
  /// the k-th and the 63 after it. False when the time ran out half way.
  template <class Visit>
  bool sweep(std::uint32_t first, std::uint32_t count, Meter& meter, Visit visit) {
    for (std::uint32_t done = 0; done < count; done += lanes_) {
      if (slow_ && meter.overdue()) return false;
      const auto alive = kernel_->sweep(first + done, static_cast<int>(std::min(count - done, lanes_)));
      for (std::uint32_t w = 0; w < alive.size(); ++w) {
        if (alive[w] != 0) visit(done + 64 * w, alive[w]);
      }
      meter.charge(sweep_work_ * lanes_ / kernel::MdsKernel::kLanes);
    }
    return true;
  }

 private:
  using Leaf = std::function<bool(Row&)>;

  [[nodiscard]] Element least_coefficient() const {
    return !spec_.wants_mds() && subfamily_.family != Family::cauchy ? 0 : 1;
  }
  bool accept(const Row& h, int index);
  bool complete(Row& h, Row& found, Meter& meter);
  bool descend(PartWalk& walk, Row& h, int index, Meter& meter, const Leaf& leaf);
  bool for_each_prefix(Part part, Bookmark& mark, Meter& meter, const Leaf& leaf);

  const SearchSpec& spec_;
  Subfamily subfamily_;
  int coefficients_;
  double sweep_work_;
  kernel::MinorProgram program_;
  std::unique_ptr<kernel::MdsKernel> kernel_;
  std::optional<ConditionSolver> solver_;
  bool abandoned_ = false;  // The time ran out before the kernel was made.
  bool slow_;               // A prefix takes far longer than reading the clock.
  std::uint32_t lanes_;     // The lanes of one call to the kernel.
  int split_index_ = 0;     // Prefixes that end here are dealt out to the parts in turn.
};

}  // namespace mdsforge::census
