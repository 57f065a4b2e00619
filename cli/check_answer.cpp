#include "cli/check_answer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mdsforge/algebra/erasures.hpp"
#include "mdsforge/algebra/polynomials.hpp"
#include "mdsforge/algebra/subspace_trails.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/report/matrix_formats.hpp"
#include "mdsforge/report/properties_table.hpp"
#include "mdsforge/report/report_sections.hpp"

namespace mdsforge::cli {
namespace {

// Records that the budget ended during a step. `key` is what the JSON then lacks, in whole or in part.
void leave_out(CheckAnswer& found, const char* key, const std::string& step) {
  found.json["unfinished"].push_back(key);
  found.text += fmt::format("The budget ran out before {} was finished.\n", step);
}

void add_shapes(CheckAnswer& found, const AnyMatrix& matrix, const std::optional<AnyShape>& given,
                Meter meter) {
  const bool ring = !matrix.field().is_field();
  std::vector<AnyShape> shapes;
  const auto find = [&](const auto& same) {
    for (const auto& shape : find_shapes(same, &meter)) shapes.push_back(widened(shape));
  };
  const bool sought = ring || finishes([&] { with_fastest_field(matrix, find); });
  if (given && std::ranges::find(shapes, *given) == shapes.end()) shapes.insert(shapes.begin(), *given);
  found.json["shapes"] = Json::array();
  for (const auto& shape : shapes) {
    found.text += "Shape: " + describe(shape, matrix.field()) + "\n";
    found.json["shapes"].push_back(json_of(shape));
  }
  if (!sought) leave_out(found, "shapes", "the search for shapes");
  if (sought && shapes.empty() && matrix.square() && !ring) found.text += "Shape: none of the known ones\n";
}

// The condition is only sufficient, so the table has it only where it holds.
void add_minimal_polynomials(CheckAnswer& found, Table& table, const AnyMatrix& matrix, Meter meter) {
  const int most = 2 * matrix.rows();
  std::optional<int> first;
  const auto find = [&](const auto& same) { first = first_reducible_power(same, most, &meter); };
  const bool known = finishes([&] { with_fastest_field(matrix, find); });
  const Answer irreducible = known ? answer(!first) : Answer::unknown;
  found.json["minimal_polynomials"] = {{"irreducible", json_of(irreducible)},
                                       {"up_to", most},
                                       {"first_failure", first ? Json(*first) : Json()}};
  if (irreducible != Answer::yes) return;
  table.push_back({"irreducible powers", "yes",
                   fmt::format("the minimal polynomials of M to M^{} are irreducible of degree {}", most,
                               matrix.rows())});
}

// Returns the listing of a trail, if there is one.
std::string add_subspace_trail(CheckAnswer& found, Table& table, const AnyMatrix& matrix, int sboxes,
                               Meter meter) {
  std::optional<SubspaceTrail> trail;
  const auto find = [&](const auto& same) {
    if (!same.kernel(&meter).empty())
      throw InputError("`sboxes` needs an invertible matrix; with this one, a round is no permutation");
    trail = find_subspace_trail(same, sboxes, &meter);
  };
  const bool known = finishes([&] { with_fastest_field(matrix, find); });
  const std::string where =
      sboxes == 1 ? "with an S-box on word 0" : fmt::format("with S-boxes on words 0 to {}", sboxes - 1);
  found.json.update({{"sboxes", sboxes}, {"subspace_trail", known ? Json() : json_of(Answer::unknown)}});
  if (!known) found.json["unfinished"].push_back("subspace_trail");
  if (!trail) {
    table.push_back({"subspace trail", known ? "none" : "unknown",
                     known ? where + ", no trail goes on for ever" : "the budget ran out"});
    return "";
  }
  found.json["subspace_trail"] = {
      {"basis", trail->basis}, {"period", trail->period}, {"active", trail->active}};
  table.push_back({"subspace trail", "found",
                   fmt::format("{}, one of dimension {} and period {} keeps {}", where, trail->basis.size(),
                               trail->period, trail->active ? "some S-box active" : "every S-box inactive")});
  return "\nBasis of the trail, one vector to a row\n" +
         format_matrix(AnyMatrix(matrix.field(), trail->basis));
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

void add_inverse(CheckAnswer& found, const Properties& properties, Meter meter) {
  const auto& inverse = properties.inverse;
  found.json["inverse"] = inverse ? Json(inverse->to_rows()) : Json();
  if (!properties.inverse_settled) leave_out(found, "inverse", "the search for the inverse");
  if (!inverse) return;
  std::optional<AnyThetaCirculant> member;
  const bool sought =
      !inverse->field().is_field() || finishes([&] { member = as_theta_circulant(*inverse, &meter); });
  found.text += fmt::format("\nInverse{}\n{}", member ? ", " + shape_of(*member).shorthand() : "",
                            format_matrix(*inverse));
  if (member) found.json["inverse_shape"] = json_of(shape_of(*member));
  if (!sought) leave_out(found, "inverse_shape", "the search for the inverse's shape");
}

}  // namespace

CheckAnswer answer_check(const MatrixReading& reading, const Properties& properties, int sboxes,
                         const Meter& meter) {
  const AnyMatrix& matrix = reading.matrix.value();
  const AnyField& field = matrix.field();
  CheckAnswer found{describe(field) + "\n" + format_matrix(matrix), json_of(matrix)};
  add_shapes(found, matrix, reading.shape, Meter(meter.left()));
  Table table = properties_table(properties, field);
  const std::string trail =
      sboxes > 0 ? add_subspace_trail(found, table, matrix, sboxes, Meter(meter.left())) : "";
  if (properties.square && field.is_field())
    add_minimal_polynomials(found, table, matrix, Meter(meter.left()));
  found.text += "\n" + format_table(table, TableFormat::text) + trail;
  if (!properties.square) add_code(found, properties.verdict, matrix.rows(), matrix.columns());
  add_inverse(found, properties, Meter(meter.left()));
  found.json.update(json_of(properties));
  return found;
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
                     {"singular_minor", {{"rows", indices_below(data)}, {"columns", indices_below(data)}}}});
  add_erasure(found, {{}, indices_below(std::abs(generator.rows() - generator.columns()))});
  return found;
}

CheckAnswer answer_unfinished(const AnyMatrix& generator) {
  CheckAnswer found{"Unknown. ", json_of(generator)};
  found.json.update({{"mds", json_of(Answer::unknown)}, {"reason", "budget"}, {"singular_minor", Json()}});
  leave_out(found, "matrix", "the search for the matrix that makes the parity symbols");
  return found;
}

void add_powers(CheckAnswer& found, const AnyMatrix& matrix, const Properties& properties, Meter meter,
                bool with_json) {
  // It takes far longer to hold and print an entry in the JSON than to raise it.
  const double work_of_entry = with_json ? 4 : 0.25;
  Table table{{"Power", "First row", "MDS", "Involutory", "Semi-involutory", "Direct XORs"}};
  found.json["powers"] = Json::array();
  const auto add = [&](const HadamardPower& power) {
    const auto& [exponent, entries, shape, xors] = power;
    Json& json =
        found.json["powers"].emplace_back(Json{{"exponent", exponent},
                                               {"matrix", with_json ? Json(entries.to_rows()) : Json()},
                                               {"h", entries.row(0)}});
    if (shape) json.update(json_of(*shape));
    json.update({{"mds", json_of(properties.verdict.mds)},
                 {"involutory", json_of(properties.whether_involutory())},
                 {"semi_involutory", json_of(properties.semi_involutory)}});
    if (xors) json["direct_xors"] = *xors;
    table.push_back({exponent.get_str(),
                     shape ? shape->shorthand() : format_row(matrix.field(), entries.row(0)),
                     yes_or_no(properties.verdict.mds), yes_or_no(properties.whether_involutory()),
                     yes_or_no(properties.semi_involutory), xors ? std::to_string(*xors) : ""});
  };
  const bool all = finishes([&] { for_each_hadamard_power(matrix, meter, work_of_entry, add); });
  found.text += "\nHadamard powers\n" + format_table(table, TableFormat::text);
  if (!all) leave_out(found, "powers", "the list of powers");
}

}  // namespace mdsforge::cli
