#include "mdsforge/search/findings_json.hpp"

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/choices.hpp"

namespace mdsforge {

void to_json(nlohmann::json& json, const SearchFindings& findings) {
  json = {{"shares", findings.shares.get_str()}, {"examined", findings.examined}, {"best", findings.best}};
  if (!findings.unbounded.empty()) json["unbounded"] = findings.unbounded;
}

void from_json(const nlohmann::json& json, SearchFindings& findings) {
  const std::string shares = json.at("shares");
  if (!consists_of(shares, is_digit)) throw InputError("its count is damaged");
  findings = {Integer(shares, 10), json.at("examined")};
  for (const auto& candidate : json.at("best")) findings.best.push_back(candidate.get<Candidate>());
  for (const auto& candidate : json.value("unbounded", nlohmann::json::array()))
    findings.unbounded.push_back(candidate.get<Candidate>());
}

void to_json(nlohmann::json& json, const CheckFindings& findings) {
  if (const auto& minor = findings.singular)
    json = {{"unit", findings.unit}, {"rows", minor->rows}, {"columns", minor->columns}};
}

void from_json(const nlohmann::json& json, CheckFindings& findings) {
  if (!json.is_null()) findings = {Minor{json.at("rows"), json.at("columns")}, json.at("unit")};
}

void to_json(nlohmann::json& json, const EntryFindings& findings) {
  json = {{"exhausted", findings.exhausted}, {"rows", nlohmann::json::array()}};
  for (const auto& [largest, sum, family, codes] : findings.rows)
    json["rows"].push_back(
        {{"largest", largest}, {"sum", sum}, {"family", to_string(family)}, {"codes", codes}});
}

void from_json(const nlohmann::json& json, EntryFindings& findings) {
  findings = {json.at("exhausted")};
  for (const auto& row : json.at("rows")) {
    findings.rows.insert(SmallRow{row.at("largest"), row.at("sum"),
                                  choice_named(row.at("family"), Family::recursive, "family"),
                                  row.at("codes")});
  }
}

}  // namespace mdsforge
