#include "mdsforge/store/design_json.hpp"

#include <fmt/format.h>

#include "mdsforge/base/choices.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/circuit/in_place_program.hpp"
#include "mdsforge/store/cost_json.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/json.hpp"
#include "mdsforge/store/manifest.hpp"
#include "mdsforge/store/older_formats.hpp"
#include "mdsforge/store/output_file.hpp"
#include "mdsforge/store/stored_values.hpp"

namespace mdsforge {
namespace {

AnyMatrix stored_matrix(const nlohmann::json& json) {
  const bool ring = json.contains("ring");
  const auto& field = json.at(ring ? "ring" : "field");
  stored_integer(field.at("characteristic"), "characteristic", 2, 2);
  const AnyField read =
      field.value("tower", false)
          ? AnyField::tower(stored_integer(field.at("degree"), "degree", 1))
          : AnyField::binary(stored_element(exact_value(field, "polynomial"), "polynomial"));
  if (!ring) read.require_field();
  if (field.at("degree") != read.degree())
    throw InputError("the field's degree is not that of its polynomial");
  std::vector<AnyRow> rows;
  for (const auto& row : exact_value(json, "matrix")) {
    rows.emplace_back();
    for (const auto& entry : row) rows.back().push_back(stored_element(entry, "an entry"));
    if (std::max(rows.size(), row.size()) * read.degree() > kMaxHardwareBits)
      throw InputError("the matrix is past the limit of its size");
  }
  return {read, rows};
}

BitMatrix stored_bits_of(const nlohmann::json& rows, int side) {
  const auto strings = rows.get<std::vector<std::string>>();
  const auto fits = [&](const std::string& row) { return std::ssize(row) == side; };
  if (side > kMaxHardwareBits || std::ssize(strings) != side || !std::ranges::all_of(strings, fits)) {
    throw InputError("a binary matrix has the wrong size");
  }
  return BitMatrix::from_strings(strings);
}

Layer stored_layer(const nlohmann::json& json) {
  const int word_bits = stored_integer(json.at("word_bits"), "word_bits", 1, kMaxWordBits);
  Layer layer{stored_bits_of(json.at("binary_rows"), static_cast<int>(json.at("binary_rows").size())),
              word_bits};
  if (layer.width() % word_bits != 0) throw InputError("binary_rows cannot be cut into words of word_bits");
  if (json.contains("matrix")) {
    Layer over_field = Layer::over_field(stored_matrix(json));
    if (over_field.bits != layer.bits || over_field.word_bits != word_bits)
      throw InputError("matrix and binary_rows disagree");
    layer = std::move(over_field);
  }
  if (json.contains("construction")) {
    const auto& built = json.at("construction");
    const auto small = narrowed(stored_matrix(built));
    if (!small) throw InputError("a construction needs a small field");
    const Matrix& matrix = *small;
    const int side = matrix.rows() * matrix.field().degree();
    const int copies = stored_integer(built.at("copies"), "copies", 1, kMaxWordBits);
    layer.construction = {matrix, std::nullopt, stored_bits_of(built.at("left"), side),
                          stored_bits_of(built.at("right"), side), copies};
    if (built.contains("family"))
      layer.construction->origin = {built.at("family"), built.at("name"), built.at("recipe")};
    if (!matrix.square() || side * copies != layer.width() || layer.construction->bits() != layer.bits)
      throw InputError("construction and binary_rows disagree");
  }
  return layer;
}

std::vector<Architecture> stored_modules(const std::vector<std::string>& names) {
  std::vector<Architecture> modules;
  for (const Architecture architecture : kAllArchitectures) {
    if (std::ranges::count(names, to_string(architecture)) > 0) modules.push_back(architecture);
  }
  if (modules.empty() || modules.size() != names.size())
    throw InputError("modules is no list of different modules");
  return modules;
}

Json json_of_point(const FrontPoint& point) {
  return {{"depth", point.depth},
          {"xors", point.xors},
          {"price", json_of_price(point.price)},
          {"levels", point.levels}};
}

bool lies_over_tower(const Layer& layer) {
  const auto field = layer.field();
  return (field && field->is_tower()) ||
         (layer.construction && layer.construction->matrix.field().is_tower());
}

StoredDesign stored_design(nlohmann::json json) {
  if (!json.is_object() || json.value("generator", "") != "mdsforge")
    throw InputError("mdsforge did not write it");
  const int format = stored_integer(json.at("format"), "format", 1);
  if (format == kDesignFormatWithPrime)
    throw InputError("its layer lies over a prime field, and has no hardware");
  if (format > kDesignFormatWithPrime) {
    throw InputError(
        fmt::format("it has format {}, and this mdsforge reads formats 1 to {}; use a later release", format,
                    kDesignFormatWithPrime));
  }
  json = upgraded_design(std::move(json));
  const HardwareParams params{json.at("name"),
                              choice_named(json.at("direction"), Direction::both, "direction"),
                              stored_integer(json.at("columns"), "columns", 1),
                              stored_integer(json.at("pipeline"), "pipeline", 0),
                              choice_named(json.at("reset"), Reset::sync, "reset"),
                              stored_modules(json.at("modules")),
                              choice_named(json.at("word_order"), WordOrder::msb, "word_order"),
                              stored_integer(json.at("shares"), "shares", 1)};
  StoredDesign stored{DesignSpec(stored_layer(json), params),
                      {},
                      stored_integer(json.at("comb_xors"), "comb_xors", 0),
                      json.at("verified")};
  for (std::size_t k = 0; k < stored.spec.maps().size(); ++k) {
    const std::string prefix = k == 0 ? "" : "inverse_";
    stored.circuits.push_back({stored_integer(json.at(prefix + "xors"), "xors", 0),
                               stored_integer(json.at(prefix + "depth"), "depth", 0)});
  }
  const auto& mds = json.at("properties").at("mds");
  stored.mds = !mds.is_boolean() ? "unknown" : mds == true ? "yes" : "no";
  if (json.contains("area_ge")) {
    stored.area_ge.resize(
        std::max(kArchitectures.size(), static_cast<std::size_t>(stored.spec.modules().back()) + 1));
    for (const Architecture architecture : stored.spec.modules())
      stored.area_ge[static_cast<int>(architecture)] = json.at("area_ge").at(to_string(architecture));
    stored.library = json.at("cost").at("library");
  }
  stored.comb_multiplexers = stored_integer(json.at("comb_multiplexers"), "comb_multiplexers", 0);
  if (json.contains("comb_levels"))
    stored.comb_levels = stored_integer(json.at("comb_levels"), "comb_levels", 0);
  stored.files = stored_checksums(json);
  return stored;
}

}  // namespace

std::string to_design_json(const DesignReport& report, const FileSet& files, int threads) {
  const Design& design = report.design;
  const DesignSpec& spec = design.spec;
  const HardwareParams& params = spec.params();
  const bool tower = lies_over_tower(spec.layer());
  const bool usual = !tower &&
                     std::equal(spec.modules().begin(), spec.modules().end(), kArchitectures.begin(),
                                kArchitectures.end()) &&
                     params.word_order == WordOrder::lsb && params.shares == 1;
  Json json{{"format", usual   ? kDesignFormat
                       : tower ? kDesignFormatWithTower
                               : kDesignFormatWithModules},
            {"generator", "mdsforge"},
            {"version", version()},
            {"seal", kBlankSeal},
            {"command", design.command},
            {"name", params.name}};
  json["emitted"] = {{"module", spec.module_name(Architecture::comb)},
                     {"xors", design.xors()},
                     {"multiplexers", design.multiplexers()},
                     {"levels", design.datapath.depth()}};
  if (!spec.has(Architecture::comb)) json["emitted"].erase("module");
  if (!usual) {
    for (const Architecture architecture : spec.modules()) json["modules"].push_back(to_string(architecture));
    json.update({{"word_order", to_string(params.word_order)}, {"shares", params.shares}});
  }
  json.update(json_of(spec.layer()));
  if (const auto shape = shape_of(spec.layer()))
    (spec.layer().matrix ? json : json["construction"])["shape"] = json_of(*shape);
  if (const auto& built = spec.layer().construction; built && built->origin)
    json["construction"]["shape"] = json_of(*built->origin, built->matrix);
  if (!report.search.empty()) json["search"] = report.search;
  json.update({{"properties", json_of(report.properties)},
               {"direction", to_string(params.direction)},
               {"columns", params.columns},
               {"pipeline", params.pipeline},
               {"reset", to_string(params.reset)},
               {"in_place", design.in_place}});
  for (std::size_t k = 0; k < design.networks.size(); ++k) {
    const std::string prefix = k == 0 ? "" : "inverse_";
    json.update({{prefix + "xors", design.networks[k].xors()},
                 {prefix + "depth", design.networks[k].depth()},
                 {prefix + "direct_xors", spec.maps()[k].bits.direct_xors()}});
    if (design.in_place)
      json[prefix + "layers"] = InPlaceProgram::from_network(design.networks[k]).value().layers();
    if (!design.arrival.empty()) json[prefix + "ready_at"] = design.networks[k].depth(design.arrival);
  }
  json.update({{"price", json_of_price(design.total_price())}, {"levels", design.datapath.cell_depth()}});
  if (design.price.wide()) {
    for (int inputs = 2; inputs <= design.price.cell_inputs(); ++inputs) {
      json["cells"].push_back({{"inputs", inputs},
                               {"price", json_of_price(design.price.of_cell(inputs))},
                               {"count", design.datapath.cell_counts()[inputs] * spec.all_columns()}});
    }
  }
  if (!design.arrival.empty()) json["arrival"] = design.arrival;
  json.update({{"comb_xors", design.datapath.xors()},
               {"comb_multiplexers", design.datapath.multiplexers()},
               {"comb_levels", design.datapath.depth()},
               {"serial_xors", design.serial.xors()},
               {"serial_datapath", to_string(design.serial.paths[0].kind)}});
  for (const Architecture architecture : spec.modules())
    json["latency"][to_string(architecture)] = spec.latency(architecture);
  for (const FrontPoint& point : design.front) json["pareto"].push_back(json_of_point(point));
  for (const auto& [point, bits] : report.layers) {
    json["results"].push_back(json_of_point(point));
    json["results"].back()["binary_rows"] = bits.to_strings();
  }
  if (design.netlist) json["netlist"] = spec.netlist_file();
  if (report.cost) json.update(json_of(*report.cost, spec));
  json["verified"] = all_passed(report.checks);
  json["checks"] = json_of(report.checks);
  json["files"] = checksums_json(files, threads);
  return sealed(pretty(json));
}

StoredDesign parse_design_json(const std::string& name, std::string_view text) {
  nlohmann::json json = parse_json(name, text);
  return reading_stored(name, [&] { return stored_design(std::move(json)); });
}

StoredDesign read_design(const std::filesystem::path& folder) {
  const auto path = folder / "design.json";
  return parse_design_json(printable_path(path), read_file(path));
}

bool is_as_written(std::string content, const std::string& sum) {
  return checksum_of_lines(std::move(content)) == sum;
}

std::vector<std::string> changed_files(const Checksums& listed, const std::filesystem::path& folder) {
  std::vector<std::string> changed;
  for (const auto& [name, sum] : listed) {
    const auto path = folder / name;
    if (!std::filesystem::is_regular_file(path) || std::filesystem::file_size(path) > kMaxDesignFileBytes ||
        !is_as_written(read_file(path, kMaxDesignFileBytes), sum))
      changed.push_back(name);
  }
  return changed;
}

}  // namespace mdsforge
