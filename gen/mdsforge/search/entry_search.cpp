// Rounds of two kinds take turns. One enumerates all rows by their largest entry, from below, which proves
// the leaders the smallest if it reaches them. The other samples rows just under the leaders, and descends as
// it finds them. A round's tasks know only the leaders before it, so that counted work repeats on any
// threads.
//
// Only a row that would become a leader is proved, in its own field and by every minor.
#include "mdsforge/search/entry_search.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <numeric>

#include "mdsforge/base/arithmetic.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/run/runner.hpp"
#include "mdsforge/search/entries/constructions.hpp"
#include "mdsforge/search/entries/row_space.hpp"
#include "mdsforge/search/findings_json.hpp"
#include "mdsforge/search/long_check.hpp"
#include "mdsforge/search/long_check/minor_source.hpp"
#include "mdsforge/search/search.hpp"

namespace mdsforge {
namespace {

// A round has this many tasks for each family. One in so many sampling tasks fills the list, and the others
// try to beat its first row.
constexpr int kTasksOfRound = 4;
constexpr double kWorkOfTask = 2e5;
// Sampling starts with entries up to this many times the order, and widens by half in each round without a
// row.
constexpr int kFirstBoundPerWord = 2;
constexpr int kLargestBound = 1 << 20;
// After a row that was quicker to find than to prove, the bound falls to this share of its largest entry.
constexpr double kQuickDescent = 0.8;
// Enumeration gets this much work for a start, and then this share of what sampling gets.
constexpr double kHeadStartOfEnumeration = 2e6;
constexpr double kShareOfEnumeration = 0.5;
// Small entries are looked for if one proof takes no more than this share of the work, or than a moment.
constexpr double kShareOfOneProof = 0.25;
constexpr double kWorkOfMoment = 1e5;
constexpr int kAttemptsToConstruct = 200;
// Members are constructed far faster than their matrices are printed, which take 250 bytes an entry in JSON.
constexpr std::size_t kMostConstructedEntries = std::size_t{1} << 20;

// The leaders as one task knows them.
class LeadingRows {
 public:
  LeadingRows(const entries::RowSpace& space, const EntryRequest& request, std::set<SmallRow> known)
      : space_(space), request_(request), rows_(std::move(known)) {}

  [[nodiscard]] const std::set<SmallRow>& rows() const { return rows_; }
  /// The last of a full list.
  [[nodiscard]] const SmallRow* threshold() const {
    return rows_.size() < request_.limit ? nullptr : &*rows_.rbegin();
  }

  /// Gives yes when the row is now a leader, and unknown when the time ended first.
  Answer offer(const SmallRow& row, Meter& meter) {
    if (rows_.contains(row)) return Answer::yes;
    if ((threshold() != nullptr && row > *threshold()) || refuted_.contains(row)) return Answer::no;
    const Answer verdict = long_check::decide_mds(space_.shape(row).matrix(request_.spec.field), meter);
    if (verdict == Answer::no) refuted_.insert(row);
    if (verdict == Answer::yes) rows_.insert(row);
    if (rows_.size() > request_.limit) rows_.erase(*threshold());
    return verdict;
  }

 private:
  const entries::RowSpace& space_;
  const EntryRequest& request_;
  std::set<SmallRow> rows_;
  std::set<SmallRow> refuted_;
};

// Each round depends on the leaders of the last, so the rounds run in turn, and are the steps of the state.
class EntrySearch {
 public:
  EntrySearch(const EntryRequest& request, const RunControl<EntryFindings>& control,
              std::vector<entries::RowSpace> spaces)
      : request_(request),
        control_(control),
        spaces_(std::move(spaces)),
        meter_(request.budget),
        state_(control.state),
        // Nothing bigger is the nearest to 0 of its class.
        largest_(static_cast<int>(
            std::min<Integer>((request.spec.field.size() - 1) / (request.negatives ? 2 : 1), kLargestBound)
                .get_si())),
        bound_(std::min(kFirstBoundPerWord * request.spec.order, largest_)),
        parts_(request.budget.counted
                   ? kTasksOfRound
                   : kTasksOfRound * ((control.workers.total() + kTasksOfRound - 1) / kTasksOfRound)) {}

  void run(EntryResult& result) {
    state_.finished = state_.complete = false;
    do {
      const auto exact = [&](const entries::RowSpace& space) {
        return space.filters_exactly(exhausted() + 1);
      };
      const bool enumerates = enumerated_ <= kHeadStartOfEnumeration + kShareOfEnumeration * sampled_ &&
                              std::ranges::all_of(spaces_, exact);
      if (!is_complete()) enumerates ? enumerate() : sample();
      ++state_.done_below;
      state_.seconds = control_.state.seconds + meter_.elapsed();
      if (control_.on_progress) control_.on_progress(state_, {0, 0, meter_.progress()});
    } while (!is_complete() && !control_.workers.any(meter_.spent()));
    result.exhausted = exhausted();
    state_.finished = state_.complete = is_complete();
    result.state = state_;
  }

 private:
  using Outcome = UnitOutcome<EntryFindings>;
  using Task = std::function<Outcome(int index, const entries::RowSpace&, LeadingRows&, Meter&)>;

  [[nodiscard]] int exhausted() const { return state_.findings.exhausted; }
  [[nodiscard]] bool is_complete() const {
    const std::set<SmallRow>& rows = state_.findings.rows;
    return exhausted() >= largest_ ||
           (rows.size() == request_.limit && rows.rbegin()->largest <= exhausted());
  }

  // Runs one task for each part of each family, and adds their work to `spent`.
  std::vector<Outcome> round(const Task& task, double& spent) {
    const int tasks = parts_ * static_cast<int>(spaces_.size());
    const Budget each = meter_.within(std::min(kWorkOfTask, request_.budget.work() / tasks));
    std::set<SmallRow>& rows = state_.findings.rows;
    auto reports = map_tasks<std::pair<Outcome, double>>(control_.workers, tasks, [&](int index) {
      const entries::RowSpace& space = spaces_[index / parts_];
      LeadingRows leaders(space, request_, rows);
      Meter meter(each);
      Outcome outcome = task(index, space, leaders, meter);
      outcome.findings.rows = leaders.rows();
      return std::pair(std::move(outcome), std::floor(meter.work_done()) + 1);
    });
    std::vector<Outcome> outcomes;
    for (auto& [outcome, work] : reports) {
      meter_.charge(work);
      spent += work;
      rows.merge(outcome.findings.rows);
      outcomes.push_back(std::move(outcome));
    }
    while (rows.size() > request_.limit) rows.erase(std::prev(rows.end()));
    return outcomes;
  }

  void enumerate() {
    const int largest = exhausted() + 1;
    places_ = round(
        [&](int index, const entries::RowSpace& space, LeadingRows& leaders, Meter& meter) {
          Outcome outcome = places_.empty() ? Outcome() : places_[index];
          std::int64_t most_sum = std::numeric_limits<std::int64_t>::max();
          const auto visit = [&](const SmallRow& row) {
            const Answer verdict = leaders.offer(row, meter);
            if (const SmallRow* last = leaders.threshold(); last != nullptr && last->largest == largest)
              most_sum = last->sum;
            return verdict != Answer::unknown;
          };
          const Part part{static_cast<std::uint64_t>(index % parts_), static_cast<std::uint64_t>(parts_)};
          outcome.finished =
              outcome.finished || space.enumerate(largest, most_sum, part, outcome.bookmark, meter, visit);
          return outcome;
        },
        enumerated_);
    if (!std::ranges::all_of(places_, [](const Outcome& part) { return part.finished; })) return;
    ++state_.findings.exhausted;
    places_.clear();
  }

  void sample() {
    const std::set<SmallRow>& rows = state_.findings.rows;
    round(
        [&](int index, const entries::RowSpace& space, LeadingRows& leaders, Meter& meter) {
          const int best = rows.empty() ? bound_ + 1 : rows.begin()->largest;
          const bool fills = !rows.empty() && (index % kTasksOfRound == 0 || best <= exhausted() + 1);
          const auto to_fill = [&] {
            const SmallRow* last = leaders.threshold();
            return std::max(best,
                            last != nullptr ? last->largest - 1 : std::min(best + best / 4 + 1, largest_));
          };
          int bound = fills ? to_fill() : best - 1;
          double work_at_last = 0;
          Random random(request_.seed, state_.done_below * parts_ * spaces_.size() + index);
          space.sample(bound, random, meter, [&](const SmallRow& row) {
            const double before = meter.work_done();
            if (leaders.offer(row, meter) != Answer::yes) return !meter.spent();
            const bool quick = before - work_at_last < meter.work_done() - before;
            bound = fills ? to_fill() : static_cast<int>((row.largest - 1) * (quick ? kQuickDescent : 1));
            work_at_last = meter.work_done();
            return false;
          });
          return Outcome{{}, true};
        },
        sampled_);
    if (rows.empty()) bound_ = std::min(bound_ + bound_ / 2, largest_);
  }

  const EntryRequest& request_;
  const RunControl<EntryFindings>& control_;
  std::vector<entries::RowSpace> spaces_;
  Meter meter_;
  EntryState state_;
  int largest_;
  int bound_;  // The bound on sampled entries, until there is a leader.
  int parts_;
  std::vector<Outcome> places_;  // How far each part of the enumeration at hand has come.
  double enumerated_ = 0;
  double sampled_ = 0;
};

bool has_members(const AnySearchSpec& spec, Family family) {
  return has_order(spec.order, family) && (family != Family::cauchy || 2 * spec.order <= spec.field.size());
}

bool was_searched(const EntryResult& result, Family family) {
  return std::ranges::count(result.searched, family) > 0;
}

// With `any_lambda`, circulant members have whichever lambda their construction needs.
std::string scope_in_words(const EntryRequest& request, bool any_lambda) {
  const AnySearchSpec& spec = request.spec;
  std::vector<std::string> families;
  for (const Family family : spec.families) {
    families.push_back(to_string(family));
    if (family != Family::circulant || (any_lambda && !spec.theta)) continue;
    families.back() += fmt::format(
        " ({}, theta = {})", any_lambda ? "any lambda" : "lambda = " + spec.lambda.value_or(1).get_str(),
        spec.theta.value_or(0));
  }
  return fmt::format("{} matrices of order {} over {}{}{}", fmt::join(families, ", "), spec.order,
                     spec.field.name(), spec.conditions.names(),
                     request.negatives ? ", with entries of either sign" : "");
}

void find_small_entries(const EntryRequest& request, RunControl<EntryFindings> control, EntryResult& result) {
  const AnySearchSpec& spec = request.spec;
  const auto first_bound =
      static_cast<int>(std::min<Integer>(kFirstBoundPerWord * spec.order, spec.field.size() - 1).get_si());
  std::vector<entries::RowSpace> spaces;
  std::map<Family, std::size_t> space_of_family;
  // What is exhausted holds for the families that the first run could afford, so a later one keeps to those.
  const std::string planned = std::exchange(control.state.plan, "");
  for (const Family family : spec.families) {
    if (family == Family::cauchy || !has_order(spec.order, family)) continue;
    entries::RowSpace space(spec, family, request.negatives);
    if (planned.empty() ? space.work_to_prove(first_bound) >
                              std::max(kShareOfOneProof * request.budget.work(), kWorkOfMoment)
                        : planned.find(to_string(family)) == std::string::npos) {
      result.why_constructed = "checking all minors of one matrix would take much of the budget, or more";
      continue;
    }
    control.state.plan += to_string(family) + ";";
    space_of_family[family] = spaces.size();
    spaces.push_back(std::move(space));
    result.searched.push_back(family);
  }
  if (spaces.empty()) return;
  if (!std::ranges::all_of(control.state.findings.rows,
                           [&](const SmallRow& row) { return space_of_family.contains(row.family); }))
    throw InputError("the checkpoint has a row of a family that is not searched");
  EntrySearch(request, control, spaces).run(result);
  result.complete = result.state.complete && std::ranges::all_of(spec.families, [&](Family family) {
                      return space_of_family.contains(family) || !has_members(spec, family);
                    });
  for (const SmallRow& row : result.state.findings.rows) {
    result.results.push_back({spaces.at(space_of_family.at(row.family)).shape(row),
                              verdict_of({spec.order, spec.order, 0}, std::nullopt, 0, 1), row.largest,
                              row.sum});
  }
}

// Even after the budget's end it makes one, if that takes no long check of its minors or conditions.
void add_constructed(const EntryRequest& request, Family family, const Meter& meter, const Workers& workers,
                     EntryResult& result) {
  AnySearchSpec spec = request.spec;
  // Beside rows that were searched for, a member must have their lambda.
  if (was_searched(result, family)) spec.lambda = spec.lambda.value_or(1);
  Random random(request.seed);
  std::set<AnyRow> made;
  const std::size_t most = std::min(request.limit, kMostConstructedEntries / spec.order / spec.order);
  for (int attempt = 0, last = 0; result.results.size() < most && attempt < last + kAttemptsToConstruct;
       ++attempt) {
    const auto shape = entries::construct_member(spec, family, attempt, random);
    if (!shape || std::set(shape->h.begin(), shape->h.end()).size() == 1 || !made.insert(shape->h).second)
      continue;
    const AnyMatrix matrix = shape->matrix(spec.field);
    auto certificate = cauchy_certificate(matrix);
    const bool by_ring =
        family == Family::circulant && (spec.conditions.involutory || spec.conditions.orthogonal);
    if (!certificate && !by_ring) continue;
    MdsVerdict verdict = verdict_of({spec.order, spec.order, 0}, std::nullopt, 0, 1);
    verdict.cauchy = std::move(certificate);
    bool met = false;
    Meter checking(meter.left());
    if (workers.any(!finishes([&] { met = spec.conditions.met_by(matrix, &checking); }))) return;
    if (met && !verdict.cauchy) verdict = check_in_units(matrix, {meter.left(), workers}).verdict;
    const Answer proved = verdict.mds;
    if (met && proved == Answer::yes) {
      result.results.push_back({*shape, std::move(verdict)});
      last = attempt;
    }
    if (proved == Answer::unknown || workers.any(meter.overdue())) return;
  }
}

}  // namespace

void check_request(const EntryRequest& request) {
  const AnySearchSpec& spec = request.spec;
  spec.field.require_field();
  if (request.limit < 1 || request.limit > kMaxListed)
    throw InputError(fmt::format("the limit must be 1 to {}", kMaxListed));
  if (spec.order < 2 || spec.order > kMaxSearchOrder)
    throw InputError(fmt::format("the order must be 2 to {}, not {}", kMaxSearchOrder, spec.order));
  if (spec.field.degree() > 1 && spec.field.characteristic() != 2)
    throw InputError("a search for small entries needs a prime field or GF(2^n)");
  if (request.negatives && spec.field.characteristic() == 2)
    throw InputError("`signed` says nothing in characteristic 2");
  if (std::ranges::any_of(spec.families, is_of_networks))
    throw InputError(
        "the families of networks have no entries; give `word_bits` in place of `field`, and no `method`");
  if (spec.families.size() == 1 && !has_order(spec.order, spec.families[0]))
    throw InputError("the order of a Hadamard matrix is a power of 2");
  check_shift(AnySkewRing(spec.field, spec.order, spec.lambda.value_or(1), spec.theta.value_or(0)),
              spec.g.value_or(1));
  if (std::gcd(spec.g.value_or(1), spec.order) > 1)
    throw InputError(fmt::format("g = {} shares a factor with the order {}, so rows repeat",
                                 spec.g.value_or(1), spec.order));
}

std::string scope_of(const EntryRequest& request) { return scope_in_words(request, false); }

std::string scope_of(const EntryRequest& request, const EntryResult& result) {
  EntryRequest covered = request;
  std::vector<Family>& families = covered.spec.families;
  if (!result.results.empty() && std::ranges::count(families, result.results[0].shape.family) == 0)
    families.push_back(result.results[0].shape.family);
  return scope_in_words(covered,
                        !request.spec.lambda && !result.complete && !was_searched(result, Family::circulant));
}

EntryResult search_entries(const EntryRequest& request, const RunControl<EntryFindings>& control) {
  check_request(request);
  const Meter meter(request.budget);
  EntryResult result;
  result.state = control.state;
  // Only a search for small entries has anything to resume.
  result.state.finished = true;
  const auto small = narrowed(request.spec);
  const auto known = small ? known_empty(*small) : std::nullopt;
  if (known && known->proved) {
    result.complete = true;
    result.why_empty = known->reason;
    return result;
  }
  if (request.spec.conditions.any()) {
    result.why_constructed = "rows of small integers hardly ever meet such conditions";
  } else {
    find_small_entries(request, control, result);
  }
  const bool none = result.results.empty();
  for (const Family family : request.spec.families) {
    const bool refuted = result.state.complete && was_searched(result, family);
    if (has_members(request.spec, family) && ((none && !refuted) || family == Family::cauchy))
      add_constructed(request, family, meter, control.workers, result);
  }
  if (result.results.empty() && !result.complete && request.or_cauchy)
    add_constructed(request, Family::cauchy, meter, control.workers, result);
  if (result.results.empty() && known) result.why_empty = known->reason;
  return result;
}

}  // namespace mdsforge
