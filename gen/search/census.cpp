#include "mdsforge/search/census.hpp"

#include <algorithm>
#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/search/rotation_classes.hpp"

namespace mdsforge {
namespace {

bool by_classes(const SearchSpec& spec, const Cell& cell, const CensusParams& params) {
  return params.rotation_classes && cell.family == Family::circulant && spec.order >= 3 &&
         !spec.conditions.any();
}

double counting_work(const SearchSpec& spec, const Cell& cell, const CensusParams& params) {
  return CellSpace::enumeration_work(spec, cell) *
         (by_classes(spec, cell, params) ? rotation_class_saving(spec, cell) : 1);
}

// Small enough to balance threads and to lose little on a kill, large enough to hide a unit's set-up.
UnitList counting_units(const SearchSpec& spec, const std::vector<Cell>& cells, const CensusParams& params) {
  UnitList units;
  for (const Cell& cell : cells) {
    const double work = counting_work(spec, cell, params);
    units.add(cell, work / std::clamp(work / 256, 10 * CellSpace::setup_work(spec),
                                      1e7 + 10 * CellSpace::setup_work(spec)));
  }
  return units;
}

std::optional<BigCount> count_unit(const SearchSpec& spec, const Cell& cell, Part part,
                                   const CensusParams& params, Meter& meter) {
  CellSpace space(spec, cell, params.path);
  const std::size_t units = spec.field.size() - 1;
  if (by_classes(spec, cell, params)) {
    const auto bases = count_by_rotation_classes(space, part, meter);
    return bases ? std::optional(*bases * units * cell.shifts.size()) : std::nullopt;
  }
  std::uint64_t found = 0;
  if (!spec.conditions.any() && space.kernel() != nullptr) {
    if (!space.count_bases(part, meter, found)) return std::nullopt;
    return BigCount(found) * units * cell.shifts.size() * kCountScale;
  }
  const bool finished = space.for_each_base(part, meter, [&](const Row& base) {
    found += space.scales(base).size();
    meter.charge(static_cast<double>(units) / 8 + 2 * spec.order);
  });
  return finished ? std::optional(BigCount(found) * cell.shifts.size() * kCountScale) : std::nullopt;
}

}  // namespace

void UnitList::add(const Cell& cell, double parts) {
  constexpr double kMostParts = 1 << 20;
  cells_.push_back(cell);
  ends_.push_back(size() + static_cast<std::uint64_t>(std::clamp(std::ceil(parts), 1.0, kMostParts)));
}

std::size_t UnitList::cell_index(std::uint64_t unit) const {
  return std::upper_bound(ends_.begin(), ends_.end(), unit) - ends_.begin();
}

Part UnitList::part(std::uint64_t unit) const {
  const std::size_t index = cell_index(unit);
  const std::uint64_t first = index == 0 ? 0 : ends_[index - 1];
  return {unit - first, ends_[index] - first};
}

Job census_job(const SearchSpec& spec, const CensusParams& params) {
  const auto cells = cells_of(spec);
  if (spec.order > kMaxKernelOrder)
    throw InputError("exact counts end at order " + std::to_string(kMaxKernelOrder));
  const UnitList units = counting_units(spec, cells, params);
  Job job{units.size(), true};
  job.run = [=](std::uint64_t unit, const Budget& limit) {
    Meter meter(limit);
    const auto count = count_unit(spec, units.cell(unit), units.part(unit), params, meter);
    return Job::Outcome{{count.value_or(0)}, count.has_value()};
  };
  return job;
}

BigCount count_mds(const SearchSpec& spec, const Workers& workers, const CensusParams& params) {
  std::vector<Candidate> none;
  return run_units(census_job(spec, params), Budget::effort(HUGE_VAL), {workers}, none).findings.count /
         kCountScale;
}

Survey survey(const SearchSpec& spec, double work, double enough, const Budget& budget,
              const Workers& workers) {
  Survey result{false, cells_of(spec), {}};
  // Pruning often ends a count far sooner than the estimate, most of all when there is nothing to find.
  constexpr double kOptimism = 100;
  double estimate = 0;
  for (const Cell& cell : result.cells)
    estimate += counting_work(spec, cell, {}) / kOptimism + CellSpace::setup_work(spec);
  if (estimate > work || (spec.order > kMaxKernelOrder && !result.cells.empty())) return result;

  constexpr std::uint64_t kBatch = 16;
  const UnitList units = counting_units(spec, result.cells, {});
  result.members.assign(result.cells.size(), 0);
  std::uint64_t done = 0;
  for (bool going = true; going && done < units.size();) {
    const auto count = static_cast<int>(std::min(kBatch, units.size() - done));
    const auto reports = workers.map(count, [&](int k) {
      Meter meter(budget.with_work(work / count));
      const auto found = count_unit(spec, units.cell(done + k), units.part(done + k), {}, meter);
      return found ? found->str() + " " + std::to_string(std::llround(meter.work_done())) : "";
    });
    for (int k = 0; k < count && (going = !reports[k].empty()); ++k, ++done) {
      const double members = std::stod(reports[k]) / kCountScale;
      result.members[units.cell_index(done)] += members;
      enough -= members;
      work -= std::stod(reports[k].substr(reports[k].find(' '))) + CellSpace::setup_work(spec);
    }
    going = going && enough >= 0 && work > 0;
  }
  result.complete = done == units.size();
  for (std::size_t k = result.complete ? result.cells.size() : units.cell_index(done); k-- > 0;) {
    if (result.members[k] > 0) continue;
    result.cells.erase(result.cells.begin() + static_cast<std::ptrdiff_t>(k));
    result.members.erase(result.members.begin() + static_cast<std::ptrdiff_t>(k));
  }
  return result;
}

}  // namespace mdsforge
