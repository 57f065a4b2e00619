#include "mdsforge/store/json.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/limits.hpp"
#include "mdsforge/read/source_text.hpp"

namespace mdsforge {
namespace {

std::string compact(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string digits_of(const Json& count) { return {count.get_binary().begin(), count.get_binary().end()}; }

// JavaScript and jq hold every number as a double, and would round such a count without a word.
bool is_past_doubles(const Json& json) {
  return json.is_binary() && BigCount(digits_of(json)) >= BigCount(1) << 53;
}

void print_json(const Json& json, const std::string& indent, std::string& text) {
  if (json.is_binary()) {
    text += digits_of(json);
    return;
  }
  if (!json.is_structured() || json.empty() || (json.is_array() && json[0].is_number())) {
    text += compact(json);
    return;
  }
  char separator = json.is_array() ? '[' : '{';
  for (const auto& item : json.items()) {
    text += fmt::format("{}\n{}  {}", std::exchange(separator, ','), indent,
                        json.is_array() ? "" : compact(item.key()) + ": ");
    print_json(item.value(), indent + "  ", text);
    if (json.is_object() && is_past_doubles(item.value()))
      text +=
          fmt::format(",\n{}  {}: \"{}\"", indent, compact(item.key() + "_string"), digits_of(item.value()));
  }
  text += "\n" + indent + (json.is_array() ? "]" : "}");
}

}  // namespace

Json json_of_price(double price) {
  constexpr double kParts = 1e9;
  const double rounded = std::round(price * kParts) / kParts;
  return rounded == std::round(rounded) ? Json(std::llround(rounded)) : Json(rounded);
}

Json json_of(Answer answer) {
  return answer == Answer::unknown ? Json("unknown") : Json(answer == Answer::yes);
}

// The library's own integers end at 64 bits, so the digits travel as its binary type, which JSON has no use
// for.
Json json_of(const BigCount& count) {
  const std::string digits = count.str();
  return Json::binary(std::vector<std::uint8_t>(digits.begin(), digits.end()));
}

Json json_of(const std::vector<Check>& checks) {
  Json json = Json::array();
  for (const Check& check : checks)
    json.push_back(
        {{"name", check.name}, {"status", lowered(to_string(check.status))}, {"detail", check.detail}});
  return json;
}

Json json_of(const Field& field) {
  return {{"characteristic", field.characteristic()},
          {"degree", field.degree()},
          {"polynomial", field.polynomial()}};
}

Json json_of(const Shape& shape) {
  return {{"family", to_string(shape.family)},
          {"h", shape.h},
          {"g", shape.g},
          {"lambda", shape.lambda},
          {"theta", shape.theta},
          {"shorthand", shape.shorthand()}};
}

Json json_of(const Origin& origin, const Matrix& matrix) {
  Json json = json_of(Shape{.h = matrix.row(0)});
  json.update({{"family", origin.family}, {"shorthand", origin.name}});
  return json;
}

Json json_of(const Properties& properties) {
  const auto number = [](const BranchNumber& branch) {
    return branch.known() ? Json(branch.at_most) : Json("unknown");
  };
  const auto bounds = [](const BranchNumber& branch) {
    return Json{{"at_least", branch.at_least}, {"at_most", branch.at_most}, {"x", branch.whole_witness()}};
  };
  const auto diagonals = [](const std::optional<Diagonals>& pair) {
    return pair ? Json{{"d1", pair->left}, {"d2", pair->right}} : Json();
  };
  const auto& minor = properties.verdict.singular_minor;
  return {{"mds", json_of(properties.verdict.mds)},
          {"singular_minor", minor ? Json{{"rows", minor->rows}, {"columns", minor->columns}} : Json()},
          {"branch_number",
           {{"differential", number(properties.differential)}, {"linear", number(properties.linear)}}},
          {"branch_witness",
           {{"differential", bounds(properties.differential)}, {"linear", bounds(properties.linear)}}},
          {"invertible", properties.invertible},
          {"involutory", properties.involutory},
          {"orthogonal", properties.orthogonal},
          {"semi_involutory", json_of(properties.semi_involutory)},
          {"semi_involutory_witness", diagonals(properties.semi_involutory_witness)},
          {"semi_orthogonal", json_of(properties.semi_orthogonal)},
          {"semi_orthogonal_witness", diagonals(properties.semi_orthogonal_witness)}};
}

Json json_of(const Layer& layer) {
  Json json = Json::object();
  if (layer.matrix) json = {{"field", json_of(layer.matrix->field())}, {"matrix", layer.matrix->to_rows()}};
  if (const auto& built = layer.construction) {
    json["construction"] = {{"field", json_of(built->matrix.field())},
                            {"matrix", built->matrix.to_rows()},
                            {"left", built->left.to_strings()},
                            {"right", built->right.to_strings()},
                            {"copies", built->copies}};
    if (const auto& origin = built->origin)
      json["construction"].update(
          {{"family", origin->family}, {"name", origin->name}, {"recipe", origin->recipe}});
  }
  json["word_bits"] = layer.word_bits;
  json["binary_rows"] = layer.bits.to_strings();
  return json;
}

std::string pretty(const Json& json) {
  std::string text;
  print_json(json, "", text);
  return text + "\n";
}

nlohmann::json parse_json(const std::string& name, std::string_view text) {
  const SourceText source(name, text);
  text = source.text();
  // Copying or comparing a value recurses, so depth is limited before anything is built.
  int depth = 0;
  bool quoted = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (quoted && text[k] == '\\') {
      ++k;
    } else if (text[k] == '"') {
      quoted = !quoted;
    } else if (!quoted && (depth += text[k] == '[' || text[k] == '{'   ? 1
                                    : text[k] == ']' || text[k] == '}' ? -1
                                                                       : 0) > kMaxNesting) {
      source.fail(k, fmt::format("brackets nest past the limit of {}", kMaxNesting));
    }
  }
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    source.fail(error.byte == 0 ? 0 : error.byte - 1, "this is not valid JSON");
  } catch (const nlohmann::json::exception&) {
    source.fail(0, "a number in this JSON is too large");
  }
}

}  // namespace mdsforge
