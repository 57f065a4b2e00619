#include "mdsforge/store/cost_json.hpp"

#include <cmath>

namespace mdsforge {
namespace {

double to_places(double value, double scale) { return std::round(value * scale) / scale; }
double area_json(double area) { return to_places(area, 100); }
double time_json(double time) { return to_places(time, 10000); }

Json module_json(const ModuleCost& cost, const DesignSpec& spec, Architecture architecture) {
  Json json = json_of(cost);
  json.update({{"cycles", spec.cycles(architecture)},
               {"mbit_per_s_per_ge", to_places(cost.throughput_per_area(spec, architecture), 1000)}});
  return json;
}

Json modules_json(const CostTable& cost, bool plain, const DesignSpec& spec) {
  Json json;
  for (const Architecture architecture : spec.modules())
    json[to_string(architecture)] = module_json(cost.of(architecture, plain), spec, architecture);
  return json;
}

Json point_json(const MeasuredPoint& point) {
  return {{"area_ge", area_json(point.area_ge)},
          {"path_ns", time_json(point.path_ns)},
          {"xors", point.xors},
          {"depth", point.depth}};
}

}  // namespace

Json json_of(const ModuleCost& cost) {
  return {{"area_ge", area_json(cost.area_ge)},
          {"flip_flops", cost.flip_flops},
          {"critical_path_ns", time_json(cost.critical_path_ns)},
          {"ice40_luts", cost.ice40_luts},
          {"ecp5_luts", cost.ecp5_luts},
          {"xilinx_luts", cost.xilinx_luts}};
}

Json json_of(const CostTable& cost, const DesignSpec& spec) {
  Json json;
  for (const Architecture architecture : spec.modules())
    json["area_ge"][to_string(architecture)] = area_json(cost.of(architecture).area_ge);
  Json table{{"library", cost.library},
             {"driver", cost.driver},
             {"load_pf", cost.load_pf},
             {"optimised", modules_json(cost, false, spec)},
             {"plain", modules_json(cost, true, spec)}};
  if (cost.word_level) table["word_level"]["comb"] = module_json(*cost.word_level, spec, Architecture::comb);
  for (const auto& [pin, cell, time] : cost.critical_path)
    table["critical_path"].push_back({{"pin", pin}, {"cell", cell}, {"time_ns", time_json(time)}});
  for (const CellUse& use : cost.cells) table["cells"][use.cell] = use.count;
  json["cost"] = table;

  json["front"] = Json::array();
  for (const MeasuredPoint& point : cost.front()) {
    json["front"]
        .emplace_back(point_json(point))
        .update({{"kind", to_string(point.kind)}, {"option", option_of(point)}, {"chosen", point.chosen}});
  }
  for (const MeasuredPoint& point : cost.points) {
    if (point.is_baseline()) json["baselines"][to_string(point.kind)] = point_json(point);
  }
  return json;
}

}  // namespace mdsforge
