#include "mdsforge/store/json.hpp"

#include <fmt/format.h>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/limits.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/circuit/price.hpp"

// The library's own integers end at 64 bits, so the digits travel as its binary type, which JSON has no use
// for.
void nlohmann::adl_serializer<mdsforge::Integer>::to_json(mdsforge::Json& json, const mdsforge::Integer& n) {
  if (mdsforge::bit_length(n) <= std::numeric_limits<double>::digits) {
    json = n.get_si();
    return;
  }
  const std::string digits = n.get_str();
  json = mdsforge::Json::binary({digits.begin(), digits.end()});
}

namespace mdsforge {
namespace {

std::string compact(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string digits_of(const Json& count) { return {count.get_binary().begin(), count.get_binary().end()}; }

// JavaScript and jq hold every number as a double, and would round such a one without a word.
bool is_past_doubles(const Json& json) {
  if (json.is_array()) return std::ranges::any_of(json, is_past_doubles);
  return json.is_binary() && bit_length(Integer(digits_of(json))) > std::numeric_limits<double>::digits;
}

Json numbers_as_strings(const Json& json) {
  if (!json.is_array()) return json.is_binary() ? digits_of(json) : compact(json);
  Json strings = Json::array();
  for (const Json& item : json) strings.push_back(numbers_as_strings(item));
  return strings;
}

void print_json(const Json& json, const std::string& indent, std::string& text) {
  if (json.is_binary()) {
    text += digits_of(json);
    return;
  }
  if (json.is_array() && !json.empty() && (json[0].is_number() || json[0].is_binary())) {
    char separator = '[';
    for (const Json& item : json) {
      text += std::exchange(separator, ',');
      text += item.is_number_unsigned() ? std::to_string(item.get<std::uint64_t>())
              : item.is_binary()        ? digits_of(item)
                                        : compact(item);
    }
    text += ']';
    return;
  }
  if (!json.is_structured() || json.empty()) {
    text += compact(json);
    return;
  }
  char separator = json.is_array() ? '[' : '{';
  for (const auto& item : json.items()) {
    text += fmt::format("{}\n{}  {}", std::exchange(separator, ','), indent,
                        json.is_array() ? "" : compact(item.key()) + ": ");
    print_json(item.value(), indent + "  ", text);
    if (json.is_object() && is_past_doubles(item.value()))
      text += fmt::format(",\n{}  {}: {}", indent, compact(item.key() + "_string"),
                          compact(numbers_as_strings(item.value())));
  }
  text += "\n" + indent + (json.is_array() ? "]" : "}");
}

}  // namespace

Json json_of_price(double price) {
  const double rounded = rounded_price(price);
  return rounded == std::round(rounded) ? Json(std::llround(rounded)) : Json(rounded);
}

Json json_of(Answer answer) {
  return answer == Answer::unknown ? Json("unknown") : Json(answer == Answer::yes);
}

Json json_of(const std::vector<Check>& checks) {
  Json json = Json::array();
  for (const Check& check : checks)
    json.push_back(
        {{"name", check.name}, {"status", lowered(to_string(check.status))}, {"detail", check.detail}});
  return json;
}

Json json_of(const AnyField& field) {
  Json json{{"characteristic", field.characteristic()}, {"degree", field.degree()}};
  // A tower gets no polynomial, so that a script which expects one cannot misread its elements.
  json.update(field.is_tower() ? Json{{"tower", true}} : Json{{"polynomial", field.polynomial()}});
  return json;
}

Json json_of(const AnyShape& shape) {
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

Json json_of(const MdsVerdict& verdict) {
  const auto& minor = verdict.singular_minor;
  Json json{{"mds", json_of(verdict.mds)},
            {"reason", minor                        ? "singular minor"
                       : verdict.cauchy             ? "cauchy"
                       : verdict.mds == Answer::yes ? "every minor"
                                                    : "budget"},
            {"singular_minor", minor ? Json{{"rows", minor->rows}, {"columns", minor->columns}} : Json()}};
  if (const auto& cauchy = verdict.cauchy) {
    json["cauchy"] = {{"x", cauchy->x},
                      {"y", cauchy->y},
                      {"c", cauchy->c},
                      {"d", cauchy->d},
                      {"infinite", cauchy->infinite ? Json(*cauchy->infinite) : Json()}};
  }
  if (verdict.mds != Answer::yes)
    json["cleared"] = {{"up_to", verdict.cleared_up_to},
                       {"from", verdict.cleared_from ? Json(*verdict.cleared_from) : Json()}};
  if (verdict.mds == Answer::unknown)
    json.update({{"minors_left", verdict.minors_left}, {"expected_singular", verdict.expected_singular}});
  return json;
}

Json json_of(const Properties& properties) {
  const auto number = [](const BranchNumber& branch) {
    return branch.known() ? Json(branch.at_most) : Json("unknown");
  };
  const auto bounds = [](const BranchNumber& branch) {
    return Json{{"at_least", branch.at_least}, {"at_most", branch.at_most}, {"x", branch.witness}};
  };
  const auto diagonals = [](const std::optional<Diagonals>& pair) {
    return pair ? Json{{"d1", pair->left}, {"d2", pair->right}} : Json();
  };
  Json json = json_of(properties.verdict);
  json.update({{"branch_number",
                {{"differential", number(properties.differential)}, {"linear", number(properties.linear)}}},
               {"branch_witness",
                {{"differential", bounds(properties.differential)}, {"linear", bounds(properties.linear)}}},
               {"invertible", json_of(properties.whether_invertible())},
               {"involutory", json_of(properties.whether_involutory())},
               {"orthogonal", json_of(properties.whether_orthogonal())},
               {"semi_involutory", json_of(properties.semi_involutory)},
               {"semi_involutory_witness", diagonals(properties.semi_involutory_witness)},
               {"semi_orthogonal", json_of(properties.semi_orthogonal)},
               {"semi_orthogonal_witness", diagonals(properties.semi_orthogonal_witness)}});
  return json;
}

Json json_of(const Layer& layer) {
  Json json = Json::object();
  if (const auto& matrix = layer.matrix) json = json_of(*matrix);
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
