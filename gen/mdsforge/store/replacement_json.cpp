#include "mdsforge/store/replacement_json.hpp"

#include <cmath>

#include "mdsforge/base/error.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/store/cost_json.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/manifest.hpp"
#include "mdsforge/store/output_file.hpp"

namespace mdsforge {
namespace {

constexpr const char* kReplacementKind = "mdsforge replacement";

Json port_names(const Pins::Ports& ports) {
  Json names = Json::array();
  for (const auto& port : ports) names.push_back(port.name);
  return names;
}

Json map_json(const AffineMap& map) {
  BitMatrix constant(1, map.matrix.rows());
  constant[0] = map.constant;
  return {{"binary_rows", map.matrix.to_strings()}, {"constant", constant.to_strings()[0]}};
}

Json maps_json(const std::vector<AffineMap>& maps) {
  Json json = maps.empty() ? Json::object() : map_json(maps[0]);
  for (std::size_t mode = 0; maps.size() > 1 && mode < maps.size(); ++mode)
    json["modes"].push_back(map_json(maps[mode]));
  return json;
}

Json figure_json(double figure) { return json_of_price(std::round(figure * 1e4) / 1e4); }

Json function_json(const ModuleFunction& function) {
  const Pins& pins = function.pins;
  Json json{{"inputs", port_names(pins.inputs)},
            {"outputs", port_names(pins.outputs)},
            {"mode_ports", port_names(pins.modes)},
            {"unused", port_names(pins.unused)},
            {"ties", Json::object()},
            {"latency", pins.latency}};
  json.update(maps_json(function.maps));
  return json;
}

Json design_cost_json(const DesignCost& cost, ReplacementReport::Measure measure) {
  using Measure = ReplacementReport::Measure;
  const std::array sizes{"gates", "area_ge", "luts", "ice40_luts", "xilinx_luts"};
  Json json{{sizes.at(static_cast<int>(measure)), figure_json(cost.figures.size)},
            {measure == Measure::area ? "critical_path_ns" : "levels", figure_json(cost.figures.delay)}};
  if (cost.mhz) json["mhz"] = figure_json(*cost.mhz);
  if (cost.in_full) json.update(json_of(*cost.in_full));
  return json;
}

}  // namespace

Json json_of(const RegionReport& region) {
  const LayerIdentity& identity = region.identity;
  Json json{{"module", region.module},
            {"parameters", region.settings},
            {"instances", region.instances},
            {"place", region.place},
            {"inputs", region.inputs},
            {"outputs", region.outputs},
            {"input_names", region.input_names},
            {"output_names", region.output_names},
            {"mode_names", region.mode_names},
            {"matrix", identity.name.empty() ? Json() : Json(identity.name)},
            {"mds", identity.mds},
            {"branch_number", identity.branch_number > 0 ? Json(identity.branch_number) : Json()},
            {"word_bits", identity.word_bits > 0 ? Json(identity.word_bits) : Json()},
            {"original_price", figure_json(region.original.size)},
            {"price", figure_json(region.chosen.size)},
            {"original_delay", figure_json(region.original.delay)},
            {"delay", figure_json(region.chosen.delay)},
            {"replaced", region.replaced}};
  if (!region.reason.empty()) json["reason"] = region.reason;
  json.update(maps_json(region.maps));
  return json;
}

std::string to_replacement_json(const ReplacementReport& report, const FileSet& files) {
  Json json{{"kind", kReplacementKind},  {"format", 1},         {"version", version()}, {"seal", kBlankSeal},
            {"command", report.command}, {"module", report.top}};
  if (report.function) json.update(function_json(*report.function));
  json.update({{"xors", report.replacement.xors},
               {"depth", report.replacement.depth},
               {"original_xors", report.original.xors},
               {"better", report.better()},
               {"regions", Json::array()}});
  for (const RegionReport& region : report.regions) json["regions"].push_back(json_of(region));
  for (const auto& [written, original] : report.replaces) {
    if (!original.empty()) json["replaces"][written] = original;
  }
  if (files.contains(report.netlist_file())) json["netlist"] = report.netlist_file();
  if (!report.library.empty()) json["cost"]["library"] = report.library;
  json["cost"]["original"] = design_cost_json(report.original, report.measure);
  json["cost"]["replacement"] = design_cost_json(report.replacement, report.measure);
  json.update({{"verified", all_passed(report.checks)},
               {"checks", json_of(report.checks)},
               {"files", checksums_json(files, 1)}});
  return sealed(pretty(json));
}

std::map<std::string, std::string> files_of_replacement(const std::filesystem::path& path) {
  const std::string name = printable_path(path);
  const nlohmann::json json = parse_json(name, read_file(path, kMaxDesignFileBytes));
  try {
    if (json.at("kind") == kReplacementKind) return stored_checksums(json);
  } catch (const nlohmann::json::exception&) {
    throw InputError(name + " is damaged, or mdsforge did not write it; remove it or choose another folder");
  }
  throw InputError(name + " exists and mdsforge did not write it; remove it or choose another folder");
}

}  // namespace mdsforge
