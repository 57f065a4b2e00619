#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/budget_options.hpp"
#include "cli/matrix_options.hpp"
#include "cli/search_answer.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/report/report_sections.hpp"

namespace mdsforge::cli {
namespace {

// The text and the JSON of one answer, which grow together.
struct CheckAnswer {  // NOLINT(bugprone-exception-escape): nlohmann-json allocates while it frees.
  std::string text;
  Json json;
};

void add_shapes(CheckAnswer& found, const Matrix& matrix, const std::optional<Shape>& given) {
  auto shapes = find_shapes(matrix);
  if (given && std::find(shapes.begin(), shapes.end(), *given) == shapes.end())
    shapes.insert(shapes.begin(), *given);
  found.json["shapes"] = Json::array();
  for (const Shape& shape : shapes) {
    found.text += "Shape: " + describe(shape, matrix.field()) + "\n";
    found.json["shapes"].push_back(json_of(shape));
  }
  if (shapes.empty()) found.text += "Shape: none of the known ones\n";
}

void add_inverse(CheckAnswer& found, const Matrix& matrix) {
  const auto inverse = matrix.inverse();
  found.json["inverse"] = inverse ? Json(inverse->to_rows()) : Json();
  if (!inverse) return;
  const auto member = as_theta_circulant(*inverse);
  found.text += fmt::format("\nInverse{}\n{}", member ? ", " + shape_of(*member).shorthand() : "",
                            format_matrix(*inverse));
  if (member) found.json["inverse_shape"] = json_of(shape_of(*member));
}

void add_powers(CheckAnswer& found, const Matrix& matrix, const Budget& budget) {
  const Field& field = matrix.field();
  const auto member = as_theta_circulant(matrix);
  Table table{{"Power", "First row", "MDS", "Involutory", "Semi-involutory", "Direct XORs"}};
  found.json["powers"] = Json::array();
  for (int s = 0, exponent = 1; s < field.degree();
       ++s, exponent *= static_cast<int>(field.characteristic())) {
    auto rows = matrix.to_rows();
    for (Row& row : rows)
      std::transform(row.begin(), row.end(), row.begin(), [&](Element a) { return field.frobenius(a, s); });
    const Matrix power(field, rows);
    Json& json =
        found.json["powers"].emplace_back(Json{{"exponent", exponent}, {"matrix", rows}, {"h", rows[0]}});
    if (member) json.update(json_of(shape_of(member->hadamard_power(s))));
    json.update({{"mds", json_of(check_mds(power, budget.share(1.0 / field.degree())).mds)},
                 {"involutory", is_involutory(power)},
                 {"semi_involutory", semi_involutory(power).has_value()}});
    if (field.characteristic() == 2) json["direct_xors"] = to_bits(power).direct_xors();
    const auto word = [&](const char* key) {
      return !json[key].is_boolean() ? "unknown" : json[key] == true ? "yes" : "no";
    };
    table.push_back({std::to_string(exponent), json.value("shorthand", format_row(field, rows[0])),
                     word("mds"), word("involutory"), word("semi_involutory"),
                     json.contains("direct_xors") ? json["direct_xors"].dump() : ""});
  }
  found.text += "\nHadamard powers\n" + format_table(table, TableFormat::text);
}

class CheckCommand {
 public:
  explicit CheckCommand(CLI::App& command) : matrix_(command), budget_(command, 10) {
    add_matrix_argument(command, argument_);
    command.add_flag("--powers", powers_, "List the Hadamard powers too");
    add_matrix_format(command, format_);
  }

  Exit run(const Invocation& invocation) const {
    const MatrixReading reading = matrix_.read(invocation, argument_);
    const int rows = reading.matrix ? reading.matrix->rows() : reading.bits.rows();
    const int columns = reading.matrix ? reading.matrix->columns() : reading.bits.columns();
    if (rows != columns) {
      throw InputError(fmt::format("the matrix is {} x {}, not square{}", rows, columns,
                                   rows == 1 ? "; for a first row, write circ(...) or had(...)" : ""));
    }
    if (powers_ && !reading.matrix) throw InputError("--powers needs a matrix over a field");
    const Budget budget = budget_.budget().share(powers_ ? 0.5 : 1);
    CheckAnswer found;
    Properties properties;
    if (const auto& matrix = reading.matrix) {
      properties = find_properties(*matrix, budget);
      found = {describe(matrix->field()) + "\n" + format_matrix(*matrix),
               {{"field", json_of(matrix->field())}, {"matrix", matrix->to_rows()}}};
      add_shapes(found, *matrix, reading.shape);
      found.text += "\n" + format_table(properties_table(properties, &matrix->field()), TableFormat::text);
      add_inverse(found, *matrix);
      if (powers_) add_powers(found, *matrix, budget);
    } else {
      const Layer layer = matrix_.layer(reading, true);
      const auto inverse = layer.inverse();
      properties = layer.properties(budget);
      found = {layer_listing(layer) + "\n" +
                   format_table(properties_table(properties, nullptr), TableFormat::text) +
                   (inverse ? "\nInverse\n" + layer_listing(*inverse) : ""),
               json_of(layer)};
      if (invocation.json)
        found.json.update({{"matrix", over_gf2(layer.bits).to_rows()},
                           {"inverse", inverse ? Json(over_gf2(inverse->bits).to_rows()) : Json()}});
    }
    found.json.update(json_of(properties));
    if (format_)
      found.json["formatted"] = found.text =
          format_matrix(reading.matrix ? *reading.matrix : over_gf2(reading.bits), *format_);
    invocation.answer(found.text, found.json);
    return properties.verdict.mds == Answer::yes  ? Exit::done
           : properties.verdict.mds == Answer::no ? Exit::no
                                                  : Exit::out_of_budget;
  }

 private:
  MatrixOptions matrix_;
  BudgetOptions budget_;
  std::string argument_;
  bool powers_ = false;
  std::optional<MatrixFormat> format_;
};

}  // namespace

Action declare_check(CLI::App& command) { return action_of<CheckCommand>(command); }

}  // namespace mdsforge::cli
