#include "mdsforge/store/prime_design_json.hpp"

#include "mdsforge/base/choices.hpp"
#include "mdsforge/base/version.hpp"
#include "mdsforge/design/names.hpp"
#include "mdsforge/store/files.hpp"
#include "mdsforge/store/manifest.hpp"
#include "mdsforge/store/output_file.hpp"
#include "mdsforge/store/stored_values.hpp"

namespace mdsforge {
namespace {

StoredPrimeDesign stored_prime_design(const nlohmann::json& json) {
  const AnyField field =
      AnyField::prime(stored_element(exact_value(json.at("field"), "characteristic"), "characteristic"));
  if (!is_odd_prime_field(field) || json.at("field").at("degree") != 1)
    throw InputError("the field is no odd prime field");
  std::vector<AnyRow> rows;
  for (const auto& row : exact_value(json, "matrix")) {
    rows.emplace_back();
    for (const auto& entry : row) rows.back().push_back(stored_element(entry, "an entry"));
    if (std::max(rows.size(), row.size()) > PrimeProgram::kMaxOrder)
      throw InputError("the matrix is past the limit of its size");
  }
  const PrimeSpec spec{
      {field, rows}, json.at("name"), choice_named(json.at("direction"), Direction::both, "direction")};
  check_name(spec.name);
  std::ignore = spec.maps();
  const auto counted = [&](const char* key) { return stored_integer(json.at(key), key, 0); };
  const auto& mds = json.at("properties").at("mds");
  return {spec,
          {counted("additions"), counted("doublings"), counted("products")},
          json.at("verified"),
          mds.is_boolean() ? answer(mds == true) : Answer::unknown,
          stored_checksums(json)};
}

}  // namespace

Json json_of(const OperationCount& count) {
  return {{"additions", count.additions},
          {"doublings", count.doublings},
          {"products", count.products},
          {"price", count.price()}};
}

std::string to_design_json(const PrimeDesign& design, const FileSet& files) {
  Json json{{"format", kDesignFormatWithPrime},
            {"generator", "mdsforge"},
            {"version", version()},
            {"seal", kBlankSeal},
            {"command", design.command},
            {"name", design.spec.name}};
  json.update(json_of(design.spec.matrix));
  if (!design.search.empty()) json["search"] = design.search;
  json.update({{"properties", json_of(design.properties)}, {"direction", to_string(design.spec.direction)}});
  for (std::string prefix; const PrimeProgram& program : design.programs) {
    Json keys = json_of(program.count());
    keys["circuit"] = program.text();
    for (const auto& item : keys.items()) json[prefix + item.key()] = item.value();
    prefix = "inverse_";
  }
  json.update({{"verified", all_passed(design.checks)},
               {"checks", json_of(design.checks)},
               {"files", checksums_json(files, 1)}});
  return sealed(pretty(json));
}

std::optional<StoredPrimeDesign> parse_prime_design(const std::string& name, std::string_view text) {
  const nlohmann::json json = parse_json(name, text);
  if (!json.contains("format") || json["format"] != kDesignFormatWithPrime || !json.contains("generator") ||
      json["generator"] != "mdsforge")
    return std::nullopt;
  return reading_stored(name, [&] { return stored_prime_design(json); });
}

std::optional<StoredPrimeDesign> read_prime_design(const std::filesystem::path& folder) {
  const auto path = folder / "design.json";
  return parse_prime_design(printable_path(path), read_file(path));
}

}  // namespace mdsforge
