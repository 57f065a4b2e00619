#include "cli/check_answer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/algebra/erasures.hpp"
#include "mdsforge/algebra/polynomials.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/report/matrix_formats.hpp"
#include "mdsforge/report/properties_table.hpp"
#include "mdsforge/report/report_sections.hpp"

namespace mdsforge::cli {
namespace {

template <class F>
void add_shapes(CheckAnswer& found, const BasicMatrix<F>& matrix, const std::optional<BasicShape<F>>& given) {
  const bool ring = !AnyField(matrix.field()).is_field();
  auto shapes = ring ? std::vector<BasicShape<F>>() : find_shapes(matrix);
  if (given && std::find(shapes.begin(), shapes.end(), *given) == shapes.end())
    shapes.insert(shapes.begin(), *given);
  found.json["shapes"] = Json::array();
  for (const auto& shape : shapes) {
    found.text += "Shape: " + describe(shape, matrix.field()) + "\n";
    found.json["shapes"].push_back(json_of(shape));
  }
  if (shapes.empty() && matrix.square() && !ring) found.text += "Shape: none of the known ones\n";
}

template <class F>
std::vector<std::string> add_minimal_polynomials(CheckAnswer& found, const BasicMatrix<F>& matrix) {
  const int most = 2 * matrix.rows();
  const auto first = first_reducible_power(matrix, most);
  found.json["minimal_polynomials"] = {
      {"irreducible", !first}, {"up_to", most}, {"first_failure", first ? Json(*first) : Json()}};
  return {"irreducible powers", yes_or_no(answer(!first)),
          first ? fmt::format("the minimal polynomial of M^{} is not irreducible of degree {}", *first,
                              matrix.rows())
                : fmt::format("the minimal polynomials of M to M^{} are irreducible of degree {}", most,
                              matrix.rows())};
}

void add_erasure(CheckAnswer& found, const Erasure& lost) {
  found.json["erasure"] = {{"data", lost.data}, {"parity", lost.parity}};
  std::vector<std::string> kinds;
  if (!lost.data.empty()) kinds.push_back(fmt::format("data {}", fmt::join(lost.data, ",")));
  if (!lost.parity.empty()) kinds.push_back(fmt::format("parity {}", fmt::join(lost.parity, ",")));
  found.text += fmt::format("The loss of {} (from 0) cannot be decoded.\n", fmt::join(kinds, " and "));
}

void add_code(CheckAnswer& found, const MdsVerdict& verdict, int rows, int columns) {
  found.text += fmt::format(
      "\nAs an erasure code, the {} columns are data symbols and the {} rows make parity symbols.\n", columns,
      rows);
  found.json["erasure"] = Json();
  if (verdict.singular_minor) add_erasure(found, undecodable_loss(*verdict.singular_minor, rows));
  if (verdict.mds == Answer::yes) found.text += fmt::format("The loss of any {} can be decoded.\n", rows);
}

template <class F>
std::optional<BasicMatrix<F>> inverse_over_any(const BasicMatrix<F>& matrix) {
  if constexpr (std::is_same_v<F, AnyField>) {
    if (!matrix.field().is_field()) {
      const auto undone = Layer::over_any_field(matrix).inverse();
      return undone ? undone->any_matrix : std::nullopt;
    }
  }
  return matrix.inverse();
}

template <class F>
void add_inverse(CheckAnswer& found, const BasicMatrix<F>& matrix) {
  const auto inverse = inverse_over_any(matrix);
  found.json["inverse"] = inverse ? Json(inverse->to_rows()) : Json();
  if (!inverse) return;
  const auto member = AnyField(matrix.field()).is_field() ? as_theta_circulant(*inverse) : std::nullopt;
  found.text += fmt::format("\nInverse{}\n{}", member ? ", " + shape_of(*member).shorthand() : "",
                            format_matrix(*inverse));
  if (member) found.json["inverse_shape"] = json_of(shape_of(*member));
}

// An automorphism of the field keeps every property but the XOR count.
template <class F>
void add_powers_of(CheckAnswer& found, const BasicMatrix<F>& matrix, const Properties& properties) {
  const F& field = matrix.field();
  const auto member = as_theta_circulant(matrix);
  Table table{{"Power", "First row", "MDS", "Involutory", "Semi-involutory", "Direct XORs"}};
  found.json["powers"] = Json::array();
  auto rows = matrix.to_rows();
  for (int s = 0; s < field.degree(); ++s) {
    const Integer exponent = raised(field.characteristic(), s);
    Json& json =
        found.json["powers"].emplace_back(Json{{"exponent", exponent}, {"matrix", rows}, {"h", rows[0]}});
    if (member) json.update(json_of(shape_of(member->hadamard_power(s))));
    json.update({{"mds", json_of(properties.verdict.mds)},
                 {"involutory", properties.involutory},
                 {"semi_involutory", json_of(properties.semi_involutory)}});
    if (field.characteristic() == 2) json["direct_xors"] = to_bits(BasicMatrix<F>(field, rows)).direct_xors();
    table.push_back({exponent.get_str(), json.value("shorthand", format_row(field, rows[0])),
                     yes_or_no(properties.verdict.mds), yes_or_no(answer(properties.involutory)),
                     yes_or_no(properties.semi_involutory),
                     json.contains("direct_xors") ? json["direct_xors"].dump() : ""});
    for (auto& row : rows) {
      for (auto& a : row) a = field.frobenius(a, 1);
    }
  }
  found.text += "\nHadamard powers\n" + format_table(table, TableFormat::text);
}

}  // namespace

CheckAnswer answer_check(const MatrixReading& reading, const Properties& properties) {
  return reading.visit([&](const auto& matrix, const auto& shape) {
    const AnyField& field = matrix.field();
    CheckAnswer found{describe(field) + "\n" + format_matrix(matrix), json_of(matrix)};
    add_shapes(found, matrix, shape);
    Table table = properties_table(properties, field);
    if (properties.square && field.is_field()) table.push_back(add_minimal_polynomials(found, matrix));
    found.text += "\n" + format_table(table, TableFormat::text);
    if (!properties.square) add_code(found, properties.verdict, matrix.rows(), matrix.columns());
    add_inverse(found, matrix);
    found.json.update(json_of(properties));
    return found;
  });
}

CheckAnswer answer_check(const Layer& layer, const Properties& properties, bool with_json) {
  const auto inverse = layer.inverse();
  CheckAnswer found{layer_listing(layer) + "\n" +
                        format_table(properties_table(properties, std::nullopt), TableFormat::text) +
                        (inverse ? "\nInverse\n" + layer_listing(*inverse) : ""),
                    json_of(layer)};
  if (!layer.bits.square())
    add_code(found, properties.verdict, layer.order(), layer.bits.columns() / layer.word_bits);
  if (with_json)
    found.json.update({{"matrix", over_gf2(layer.bits).to_rows()},
                       {"inverse", inverse ? Json(over_gf2(inverse->bits).to_rows()) : Json()}});
  found.json.update(json_of(properties));
  return found;
}

CheckAnswer answer_undetermined(const AnyMatrix& generator) {
  const int data = std::min(generator.rows(), generator.columns());
  CheckAnswer found{fmt::format("Not MDS: the first {} symbols do not determine the data.\n", data),
                    json_of(generator)};
  found.json.update({{"mds", false},
                     {"reason", "singular minor"},
                     {"singular_minor", {{"rows", all_but({}, data)}, {"columns", all_but({}, data)}}}});
  add_erasure(found, {{}, all_but({}, std::abs(generator.rows() - generator.columns()))});
  return found;
}

void add_powers(CheckAnswer& found, const MatrixReading& reading, const Properties& properties) {
  reading.visit([&](const auto& matrix, const auto& /*shape*/) { add_powers_of(found, matrix, properties); });
}

}  // namespace mdsforge::cli
