// The plain checker goes first, for a moment, which settles small matrices and Cauchy ones. The rest is a job
// of a MinorPlan's units that ends at the first singular minor. All units before that one's are finished too,
// so the witness does not depend on the threads.
#include "mdsforge/search/long_check.hpp"

#include <cmath>

#include "mdsforge/algebra/minor_entries.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/run/runner.hpp"
#include "mdsforge/search/findings_json.hpp"
#include "mdsforge/search/long_check/minor_source.hpp"

namespace mdsforge {
namespace {

// The work that the plain checker gets first. It gets more where there is no kernel, since the units then
// test each minor more slowly.
constexpr double kWorkBeforeLanes = 1e4;
constexpr double kWorkBeforeWalks = 1e6;
// Blocks seldom have a symmetry to make up for that, so a walk over them that ends within this is let finish.
constexpr double kWorkOfWholeWalk = 1e7;

// The minor may come from a file, so it is judged again.
void confirm(const Minor& minor, const long_check::MinorSource& source) {
  const auto within = [](const std::vector<int>& side, int end) {
    return side.front() >= 0 && side.back() < end &&
           std::adjacent_find(side.begin(), side.end(), std::greater_equal<>()) == side.end();
  };
  if (minor.rows.empty() || minor.rows.size() != minor.columns.size() ||
      !within(minor.rows, source.census().rows) || !within(minor.columns, source.census().columns) ||
      !source.is_singular(minor))
    throw InputError("the checkpoint names a minor that is not singular");
}

class UnitCheck {
 public:
  // `plain` is what the plain checker found, of the matrix as the source has it.
  UnitCheck(const long_check::MinorSource& source, MdsVerdict plain)
      : source_(source), plan_(source.plan()), plain_(std::move(plain)) {
    if (!source.singular() || plain_.singular_minor) return;
    const std::vector<int> all = indices_below(source.census().rows);
    plain_.singular_minor = Minor{all, all};
  }

  [[nodiscard]] LongCheck run(const LongCheckParams& params, const Budget& left) const {
    // With a witness in hand, only a much smaller one is worth looking for.
    const auto& known = plain_.singular_minor;
    Job<CheckFindings> job{known ? plan_.quick_units_below(static_cast<int>(known->rows.size()))
                                 : plan_.units()};
    if (left.counted)
      job.units = std::min(job.units, plan_.units_within(params.state.done_below, left.amount));
    job.plan = plan_.fingerprint();
    job.run = [&](std::uint64_t unit, const Budget& limit, const Bookmark& /*start*/) {
      const auto [singular, finished] = source_.test(plan_.unit(unit), limit);
      return UnitOutcome<CheckFindings>{{singular, unit}, finished};
    };
    job.merge = [](CheckFindings& first, CheckFindings other) {
      if (other.singular && (!first.singular || other.unit < first.unit)) first = std::move(other);
    };
    job.settled_by = [](const CheckFindings& found) {
      return found.singular ? std::optional(found.unit) : std::nullopt;
    };
    RunControl<CheckFindings> control{params.workers, params.state};
    if (params.on_progress) {
      control.on_progress = [&](const CheckState& state, const RunProgress& /*of all units*/) {
        const long_check::MinorPlan::Pass& pass = plan_.pass_of(state.done_below);
        params.on_progress(state, verdict_at(state), pass.size,
                           static_cast<double>(state.done_below - pass.first_unit) /
                               static_cast<double>(pass.end_unit - pass.first_unit));
      };
    }
    CheckState state = run_units(job, left.counted ? left.with_work(HUGE_VAL) : left, control);
    MdsVerdict verdict = verdict_at(state);
    return {std::move(verdict), std::move(state)};
  }

 private:
  [[nodiscard]] MdsVerdict verdict_at(const CheckState& state) const {
    std::optional<Minor> singular = plain_.singular_minor;
    std::uint64_t clean = state.done_below;
    if (const auto& [found, unit] = state.findings; found) {
      confirm(*found, source_);
      if (!singular || found->rows.size() < singular->rows.size()) singular = found;
      clean = std::min(clean, unit);
    }
    auto [up_to, from] = plan_.cleared_by(clean);
    // The plan takes the whole matrix for invertible.
    if (source_.singular()) {
      from = source_.census().rows + 1;
      up_to = std::min(up_to, from - 2);
    }
    return verdict_of(source_.census(), std::move(singular), std::max(up_to, plain_.cleared_up_to), from);
  }

  const long_check::MinorSource& source_;
  long_check::MinorPlan plan_;
  MdsVerdict plain_;
};

template <class Plain, class Source>
LongCheck plain_then_units(const LongCheckParams& params, double plain_work, bool tall, Plain plain,
                           Source source) {
  const Meter meter(params.budget);
  MdsVerdict verdict = plain(meter.within(std::min(plain_work, params.budget.work())));
  const auto concluded = [](LongCheck check) {
    check.state.finished = check.state.complete = check.verdict.mds != Answer::unknown;
    return check;
  };
  if (!params.workers.any(verdict.mds == Answer::unknown || !verdict.smallest))
    return concluded({verdict, params.state});
  // The source of a tall matrix has its transpose.
  const auto turn = [&](MdsVerdict& of) {
    if (tall && of.singular_minor) std::swap(of.singular_minor->rows, of.singular_minor->columns);
  };
  turn(verdict);
  // Ranks must plan alike, and a clock may have cut the plain checker short on only some.
  if (params.workers.ranks > 1 && params.workers.any(meter.overdue())) verdict = {};
  std::unique_ptr<long_check::MinorSource> minors;
  Meter preparing(meter.left());
  const bool ready = finishes([&] { minors = source(preparing); });
  LongCheck result = params.workers.any(!ready)
                         ? LongCheck{std::move(verdict), params.state}
                         : UnitCheck(*minors, std::move(verdict)).run(params, meter.left());
  turn(result.verdict);
  return concluded(std::move(result));
}

}  // namespace

LongCheck check_in_units(const AnyMatrix& matrix, const LongCheckParams& params) {
  if (is_checked_as_bits(matrix)) return check_in_units(to_bits(matrix), matrix.field().degree(), params);
  return plain_then_units(
      params, long_check::has_lanes(matrix) ? kWorkBeforeLanes : kWorkBeforeWalks,
      matrix.rows() > matrix.columns(),
      [&](const Budget& budget) {
        return with_fastest_field(matrix, [&](const auto& same) { return check_mds(same, budget); });
      },
      [&](Meter& meter) { return long_check::MinorSource::of(matrix, &meter); });
}

LongCheck check_in_units(const BitMatrix& matrix, int word_bits, const LongCheckParams& params) {
  check_words(matrix, word_bits);
  const double whole = binomial((matrix.rows() + matrix.columns()) / word_bits, matrix.rows() / word_bits) *
                       work_of_block(word_bits);
  return plain_then_units(
      params, whole < kWorkOfWholeWalk ? kWorkOfWholeWalk : kWorkBeforeWalks,
      matrix.rows() > matrix.columns(),
      [&](const Budget& budget) { return check_mds(matrix, word_bits, budget); },
      [&](Meter& /*meter*/) { return long_check::MinorSource::of(matrix, word_bits); });
}

}  // namespace mdsforge
