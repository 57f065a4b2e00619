// A count is the sum over the parts of all subfamilies, each counted by the quickest method that its
// conditions allow. The cut into units depends on the request alone, so shards and checkpoints agree on it.
#include "mdsforge/search/census.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/run/runner.hpp"
#include "mdsforge/search/census/kernel_audit.hpp"
#include "mdsforge/search/census/rotation_classes.hpp"
#include "mdsforge/search/findings_json.hpp"

namespace mdsforge {
namespace {

// A subfamily is cut into about this many units. Each takes at least the work of so many set-ups, and at most
// about this much more.
constexpr double kUnitsOfSubfamily = 256;
constexpr double kSetupsPerUnit = 10;
constexpr double kMostWorkOfUnit = 1e7;

bool by_classes(const SearchSpec& spec, const Subfamily& subfamily, const CensusParams& params) {
  return params.rotation_classes && subfamily.family == Family::circulant && spec.order >= 3 &&
         !spec.conditions.any() && spec.wants_mds();
}

double counting_work(const SearchSpec& spec, const Subfamily& subfamily, const CensusParams& params) {
  return census::SubfamilySpace::enumeration_work(spec, subfamily) *
         (by_classes(spec, subfamily, params) ? census::rotation_class_saving(spec, subfamily) : 1);
}

// A unit is small enough to balance the threads and to lose little when the run is killed, and large enough
// to hide its set-up.
double work_of_unit(const SearchSpec& spec, double work_of_subfamily) {
  return std::clamp(work_of_subfamily / kUnitsOfSubfamily,
                    kSetupsPerUnit * census::SubfamilySpace::setup_work(spec),
                    kMostWorkOfUnit + kSetupsPerUnit * census::SubfamilySpace::setup_work(spec));
}

UnitList counting_units(const SearchSpec& spec, const std::vector<Subfamily>& subfamilies,
                        const CensusParams& params) {
  UnitList units;
  for (const Subfamily& subfamily : subfamilies) {
    const double work = counting_work(spec, subfamily, params);
    units.add(subfamily, work / work_of_unit(spec, work));
  }
  return units;
}

// Counts a part from `mark` on, until it is done or `meter` is spent.
UnitOutcome<SearchFindings> count_unit(const SearchSpec& spec, const Subfamily& subfamily, Part part,
                                       Bookmark mark, const CensusParams& params, Meter& meter) {
  census::SubfamilySpace space(spec, subfamily, params.path, meter.budget());
  const std::size_t units = spec.field.size() - 1;
  Integer count = 0;
  std::uint64_t found = 0;
  bool finished = false;
  if (by_classes(spec, subfamily, params)) {
    finished = census::count_by_rotation_classes(space, part, mark, meter, count);
    count *= units;
  } else if (!spec.conditions.any() && space.kernel() != nullptr) {
    finished = space.count_bases(part, mark, meter, found);
    count = Integer(found) * units * kSharesOfMatrix;
  } else {
    finished = space.for_each_base(part, mark, meter, [&](const Row& base) {
      found += space.scales(base).size();
      meter.charge(static_cast<double>(units) / 8 + 2 * spec.order);
    });
    count = Integer(found) * kSharesOfMatrix;
  }
  return {{count * subfamily.shifts.size()}, finished, std::move(mark)};
}

}  // namespace

void UnitList::add(const Subfamily& subfamily, double parts) {
  constexpr double kMostParts = 1 << 20;
  subfamilies_.push_back(subfamily);
  ends_.push_back(size() + static_cast<std::uint64_t>(std::clamp(std::ceil(parts), 1.0, kMostParts)));
}

std::size_t UnitList::subfamily_index(std::uint64_t unit) const {
  return std::upper_bound(ends_.begin(), ends_.end(), unit) - ends_.begin();
}

Part UnitList::part(std::uint64_t unit) const {
  const std::size_t index = subfamily_index(unit);
  const std::uint64_t first = index == 0 ? 0 : ends_[index - 1];
  return {unit - first, ends_[index] - first};
}

std::string UnitList::fingerprint() const {
  std::uint64_t sum = 0;
  for (std::size_t k = 0; k < subfamilies_.size(); ++k) {
    const Subfamily& subfamily = subfamilies_[k];
    for (const std::uint64_t value :
         std::initializer_list<std::uint64_t>{static_cast<std::uint64_t>(subfamily.family), subfamily.lambda,
                                              static_cast<std::uint64_t>(subfamily.theta),
                                              static_cast<std::uint64_t>(subfamily.shifts[0]), ends_[k]})
      sum = Random(sum, value).next();
  }
  return fmt::format("{} parts {:016x}", size(), sum);
}

SearchJob census_job(const SearchSpec& spec, const CensusParams& params) {
  const auto subfamilies = subfamilies_of(spec);
  if (spec.order > kMaxKernelOrder)
    throw InputError("exact counts end at order " + std::to_string(kMaxKernelOrder));
  census::audit_kernels(spec, subfamilies, params.path, params.limit);
  const auto units = std::make_shared<const UnitList>(counting_units(spec, subfamilies, params));
  SearchJob job{units->size(), Coverage::exhaustive};
  job.plan = (params.rotation_classes ? "census of " : "sweep of ") + units->fingerprint();
  job.fixed_units = {
      census::SubfamilySpace::setup_work(spec),
      work_of_unit(spec,
                   subfamilies.empty() ? 0 : census::SubfamilySpace::enumeration_work(spec, subfamilies[0]))};
  job.merge = [](SearchFindings& all, const SearchFindings& more) { all.shares += more.shares; };
  job.run = [=](std::uint64_t unit, const Budget& limit, const Bookmark& mark) {
    Meter meter(limit);
    return count_unit(spec, units->subfamily(unit), units->part(unit), mark, params, meter);
  };
  return job;
}

Integer count_mds(const SearchSpec& spec, const Workers& workers, const CensusParams& params) {
  return run_units(census_job(spec, params), Budget::effort(HUGE_VAL), {workers}).findings.shares /
         kSharesOfMatrix;
}

Survey survey(const SearchSpec& spec, double work, double enough, const Budget& budget,
              const Workers& workers) {
  Survey result{false, subfamilies_of(spec), {}};
  // Pruning often ends a count far sooner than the estimate, most of all when there is nothing to find.
  constexpr double kOptimism = 100;
  double estimate = 0;
  for (const Subfamily& subfamily : result.subfamilies)
    estimate += counting_work(spec, subfamily, {}) / kOptimism + census::SubfamilySpace::setup_work(spec);
  if (estimate > work || (spec.order > kMaxKernelOrder && !result.subfamilies.empty())) return result;

  census::audit_kernels(spec, result.subfamilies, std::nullopt, budget);
  constexpr std::uint64_t kBatch = 16;
  const UnitList units = counting_units(spec, result.subfamilies, {});
  result.members.assign(result.subfamilies.size(), 0);
  std::uint64_t done = 0;
  for (bool going = true; going && done < units.size();) {
    const auto count = static_cast<int>(std::min(kBatch, units.size() - done));
    const auto reports =
        map_tasks<std::pair<UnitOutcome<SearchFindings>, double>>(workers, count, [&](int k) {
          Meter meter(budget.with_work(work / count));
          UnitOutcome<SearchFindings> outcome =
              count_unit(spec, units.subfamily(done + k), units.part(done + k), {}, {}, meter);
          return std::pair(std::move(outcome), std::round(meter.work_done()));
        });
    for (int k = 0; k < count && (going = reports[k].first.finished); ++k, ++done) {
      const auto& [outcome, spent] = reports[k];
      const double members = outcome.findings.shares.get_d() / kSharesOfMatrix;
      result.members[units.subfamily_index(done)] += members;
      enough -= members;
      work -= spent + census::SubfamilySpace::setup_work(spec);
    }
    going = going && enough >= 0 && work > 0;
  }
  result.complete = done == units.size();
  // A subfamily that was not counted to its end may hold members.
  const std::size_t counted = result.complete ? result.subfamilies.size() : units.subfamily_index(done);
  Survey kept{result.complete, {}, {}};
  for (std::size_t k = 0; k < result.subfamilies.size(); ++k) {
    if (k < counted && result.members[k] == 0) continue;
    kept.subfamilies.push_back(std::move(result.subfamilies[k]));
    kept.members.push_back(result.members[k]);
  }
  return kept;
}

}  // namespace mdsforge
