#include "mdsforge/measure/cost.hpp"

#include <cmath>
#include <functional>

#include "mdsforge/emit/architecture.hpp"
#include "mdsforge/emit/verilog.hpp"
#include "mdsforge/run/workers.hpp"

namespace mdsforge {
namespace {

using PointKind = MeasuredPoint::Kind;

// A netlist gets a row in the table when its area is below this fraction of the last one that has a row.
constexpr double kStepOfArea = 0.992;

// The module is named after its kind, whatever the user's name is, so that all kinds can share a run of
// yosys.
DesignSpecimen specimen_of(PointKind kind, const Design& whole, const XorNetwork& datapath,
                           Architecture architecture = Architecture::comb) {
  HardwareParams params = whole.spec.params();
  params.name = to_string(kind);
  const Design named{.spec = DesignSpec(whole.spec.layer(), params),
                     .networks = {},
                     .datapath = datapath,
                     .serial = whole.serial,
                     .price = whole.price,
                     .row = whole.row,
                     .accumulator = whole.accumulator,
                     .sharing = whole.sharing};
  const ArchitectureModel& model = model_of(architecture);
  const VerilogModule verilog{to_verilog(named, architecture), named.spec.module_name(architecture)};
  return {{verilog, named.spec.all_columns(), model.favours_area(named.spec)},
          kind,
          architecture,
          model.xors(named),
          datapath.depth()};
}

// The design's comb module, if it has one, comes first.
std::vector<DesignSpecimen> specimens_of(const Design& design, const Baselines& baselines) {
  std::vector<DesignSpecimen> specimens;
  for (const Architecture architecture : design.spec.modules()) {
    specimens.push_back(specimen_of(PointKind::emitted, design, design.datapath, architecture));
    if (architecture != Architecture::comb)
      specimens.push_back(
          specimen_of(PointKind::plain, baselines.plain, baselines.plain.datapath, architecture));
  }
  specimens.insert(specimens.end(), baselines.comb.begin(), baselines.comb.end());
  if (design.spec.has(Architecture::comb) && design.has_shallower())
    specimens.push_back(specimen_of(PointKind::shallowest, design, design.shallowest()));
  return specimens;
}

// Small modules with different names share a run of yosys. Large ones would only compete for its time limit
// and its memory.
std::vector<std::vector<Specimen*>> batches_for_luts(const std::vector<Specimen*>& specimens, Fpga family) {
  constexpr std::size_t kMostBytesInBatch = 400000;
  std::vector<std::vector<Specimen*>> batches;
  std::size_t bytes = 0;
  for (Specimen* specimen : specimens) {
    if (specimen->luts.contains(family)) continue;
    const std::size_t size = specimen->verilog.text.size() * specimen->copies;
    const auto clashes = [&](const Specimen* other) { return other->verilog.top == specimen->verilog.top; };
    if (batches.empty() || bytes + size > kMostBytesInBatch || std::ranges::any_of(batches.back(), clashes)) {
      batches.emplace_back();
      bytes = 0;
    }
    bytes += size;
    batches.back().push_back(specimen);
  }
  return batches;
}

// Drops most netlists from the points, which are sorted by delay. It keeps the netlists that are written, the
// ends of the Pareto front with steps between them, and the smallest netlist that is no slower than each
// other point.
void thin_out(std::vector<MeasuredPoint>& points) {
  const auto is_netlist = [](const MeasuredPoint& point) { return point.kind == PointKind::netlist; };
  const std::vector<MeasuredPoint> all = points;
  double least = HUGE_VAL;
  std::erase_if(points, [&](const MeasuredPoint& point) {
    const auto beats = [&](const MeasuredPoint& other) { return is_netlist(other) && other.beats(point); };
    return is_netlist(point) && !point.chosen && !point.fast && std::ranges::any_of(all, beats);
  });
  std::vector<MeasuredPoint> kept;
  for (std::size_t k = 0; k < points.size(); ++k) {
    const MeasuredPoint& point = points[k];
    const bool last_of_run = k + 1 == points.size() || !is_netlist(points[k + 1]);
    if (is_netlist(point) && !point.chosen && !point.fast &&
        point.area_ge >= least * (last_of_run ? 1 : kStepOfArea))
      continue;
    if (is_netlist(point)) least = point.area_ge;
    kept.push_back(point);
  }
  points = std::move(kept);
}

}  // namespace

ModuleCost Specimen::cost() const {
  const TimedModule& module = timed.value();
  return {module.area_ge,       module.flip_flops,   module.path_ns,
          luts.at(Fpga::ice40), luts.at(Fpga::ecp5), luts.at(Fpga::xilinx)};
}

void measure_specimens(const CellLibrary& library, const Measurements& wanted) {
  std::vector<std::function<void()>> tasks;
  for (const Fpga family : wanted.families) {
    for (const std::vector<Specimen*>& batch : batches_for_luts(wanted.counted, family)) {
      std::vector<VerilogModule> modules;
      modules.reserve(batch.size());
      for (Specimen* specimen : batch) {
        modules.push_back(specimen->verilog);
        // The entry is made here, so that no task changes a map that another one uses.
        specimen->luts[family] = 0;
      }
      tasks.emplace_back([&library, family, batch, modules] {
        const std::vector<int> luts = count_luts(modules, family, library.limits());
        for (std::size_t k = 0; k < luts.size(); ++k) batch[k]->luts.at(family) = luts[k];
      });
    }
  }
  for (Specimen* each : wanted.timed) {
    if (!each->timed)
      tasks.emplace_back([&, each] { each->timed = library.synthesise(each->verilog, each->small); });
  }
  Workers{library.limits().threads}.run_share(static_cast<int>(tasks.size()), [&](int k) { tasks[k](); });
}

Baselines time_baselines(const CellLibrary& library, Design plain,
                         const std::optional<XorNetwork>& word_level) {
  std::vector<DesignSpecimen> comb;
  if (plain.spec.has(Architecture::comb)) {
    comb.push_back(specimen_of(PointKind::plain, plain, plain.datapath));
    if (word_level) comb.push_back(specimen_of(PointKind::word_level, plain, *word_level));
  }
  Measurements wanted;
  for (Specimen& specimen : comb) wanted.timed.push_back(&specimen);
  measure_specimens(library, wanted);
  return {std::move(plain), std::move(comb)};
}

CostTable measure_cost(const CellLibrary& library, const Design& design, const Baselines& baselines,
                       const std::vector<Finalist>& netlists) {
  std::vector<DesignSpecimen> specimens = specimens_of(design, baselines);
  Measurements wanted;
  for (DesignSpecimen& specimen : specimens) {
    wanted.timed.push_back(&specimen);
    if (specimen.kind != PointKind::shallowest) wanted.counted.push_back(&specimen);
  }
  measure_specimens(library, wanted);

  CostTable table{.library = library.name(),
                  .driver = library.surroundings().driver->name,
                  .load_pf = library.surroundings().load};
  DesignSpecimen& comb = specimens[0];
  for (const DesignSpecimen& each : specimens) {
    const TimedModule& timed = each.timed.value();
    if (each.architecture == Architecture::comb)
      table.points.push_back({each.kind, timed.area_ge, timed.path_ns, each.xors, each.depth,
                              &each == &comb && !design.netlist});
  }
  for (const auto& [datapath, netlist, timed, chosen, fast] : netlists) {
    table.points.push_back({PointKind::netlist, timed.area_ge, timed.path_ns,
                            datapath.xors() * design.spec.all_columns(), datapath.depth(), chosen, fast});
    if (chosen) comb.timed = timed;
  }
  std::ranges::stable_sort(table.points, {}, [](const MeasuredPoint& point) {
    return std::tuple(point.path_ns, point.kind != PointKind::netlist, !point.chosen);
  });
  thin_out(table.points);
  if (design.spec.has(Architecture::comb)) {
    table.critical_path = comb.timed.value().critical_path;
    table.cells = comb.timed.value().cells;
  }
  for (const DesignSpecimen& each : specimens) {
    if (each.kind == PointKind::shallowest) continue;
    ModuleCosts& costs = each.kind == PointKind::plain ? table.plain : table.optimised;
    ModuleCost& cost = each.kind == PointKind::word_level
                           ? table.word_level.emplace()
                           : costs.at(static_cast<std::size_t>(each.architecture));
    cost = each.cost();
    cost.xors = each.xors;
  }
  return table;
}

}  // namespace mdsforge
