#include "mdsforge/flow/build_record.hpp"

#include "mdsforge/base/choices.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/flow/build_params.hpp"
#include "mdsforge/store/stored_values.hpp"

namespace mdsforge::flow {
namespace {

Json recorded_depth(const BuildParams& build, const Costing& asked) {
  if (asked.max_depth) return *asked.max_depth;
  return asked.least_depth ? Json("min") : build.any_depth ? Json("none") : Json();
}

void apply_hardware(const Json& record, HardwareParams& hardware) {
  hardware.name = record.at("name");
  hardware.direction = choice_named(record.at("direction"), Direction::both, "direction");
  hardware.columns = record.at("columns");
  hardware.pipeline = record.at("pipeline");
  hardware.reset = choice_named(record.at("reset"), Reset::sync, "reset");
  hardware.modules.clear();
  for (const Json& name : record.at("modules"))
    hardware.modules.push_back(choice_named(name, kAllArchitectures.back(), "a module"));
  hardware.word_order = choice_named(record.at("word_order"), WordOrder::msb, "word_order");
  hardware.shares = record.at("shares");
}

}  // namespace

Json record_of(const BuildParams& build, const Costing& asked) {
  const HardwareParams& hardware = build.hardware;
  Json modules = Json::array();
  for (const Architecture architecture : kAllArchitectures) {
    if (hardware.wants(architecture)) modules.push_back(to_string(architecture));
  }
  const LibraryParams library = library_of(build);
  // The shards may be merged in another folder.
  Json files = Json::array();
  for (const auto& file : library.files) files.push_back(std::filesystem::absolute(file).lexically_normal());
  const Json record{{"name", hardware.name},
                    {"direction", to_string(hardware.direction)},
                    {"columns", hardware.columns},
                    {"pipeline", hardware.pipeline},
                    {"reset", to_string(hardware.reset)},
                    {"modules", modules},
                    {"word_order", to_string(hardware.word_order)},
                    {"shares", hardware.shares},
                    {"in_place", build.in_place},
                    {"max_layers", or_null(build.max_layers)},
                    {"export", build.exports},
                    {"max_depth", recorded_depth(build, asked)},
                    {"period", or_null(build.target.period)},
                    {"objective", build.target.area_delay ? "area-delay" : "xors"},
                    {"liberty", files},
                    {"dont_use", library.dont_use},
                    {"driver", library.driver},
                    {"load", or_null(library.load)}};
  // JSON holds only UTF-8, and a path may be any bytes.
  return Json::parse(pretty(record));
}

void apply_record(const Json& record, BuildParams& build, Costing& asked) try {
  apply_hardware(record, build.hardware);
  build.in_place = record.at("in_place");
  if (build.in_place) build.max_layers = unless_null<int>(record.value("max_layers", Json()));
  build.exports = record.at("export");
  const Json& depth = record.at("max_depth");
  asked.max_depth = depth.is_number() ? std::optional(depth.get<int>()) : std::nullopt;
  asked.least_depth = depth == "min";
  build.any_depth = depth == "none";
  build.target = {unless_null<double>(record.at("period")), record.at("objective") == "area-delay"};
  const auto files = record.at("liberty").get<std::vector<std::string>>();
  build.liberty.clear();
  build.library = {{files.begin(), files.end()},
                   record.at("dont_use"),
                   record.at("driver"),
                   unless_null<double>(record.at("load"))};
} catch (const Json::exception&) {
  throw InputError("the checkpoint is damaged: an option of its design is missing");
}

}  // namespace mdsforge::flow
