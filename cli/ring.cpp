#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/matrix_options.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/read/field_reader.hpp"
#include "mdsforge/report/matrix_formats.hpp"

namespace mdsforge::cli {
namespace {

class RingCommand {
 public:
  explicit RingCommand(CLI::App& command) : matrix_(command) {
    add_text(command, "A", "",
             "A member of the family, such as \"circ(2,4,6,12; theta=1)\", or its polynomial h(x)", first_)
        ->required();
    add_text(command, "B", "", "Another of the same ring: multiply the two, instead of inverting A", second_);
    add_integer(command, "--order", order_, 1, kMaxOrder,
                "The m of x^m - 1, for a polynomial that has no \"mod\"");
  }

  Exit run(const Invocation& invocation) const {
    const ThetaCirculant a = member(invocation, first_);
    const SkewRing& ring = a.ring();
    const Field& field = ring.field();
    std::string text = fmt::format("{}; modulo X^{} - {}, with X a = a^({}^{}) X\nA = {}\n", describe(field),
                                   ring.order(), format_element(field, ring.lambda()), field.characteristic(),
                                   ring.theta(), shape_of(a).shorthand());
    Json json{{"field", json_of(field)}, {"a", json_of(shape_of(a))}};
    const auto add_matrix = [&](const char* label, const std::optional<Matrix>& matrix,
                                const std::optional<ThetaCirculant>& shape) {
      text += fmt::format("{}{}\n{}", label,
                          shape    ? " = " + shape_of(*shape).shorthand()
                          : matrix ? " is outside the family:"
                                   : " does not exist.",
                          matrix ? format_matrix(*matrix) : "");
      json.update({{"matrix", matrix ? Json(matrix->to_rows()) : Json()},
                   {"member", shape ? json_of(shape_of(*shape)) : Json()}});
    };
    if (second_.empty()) {
      const auto inverse = ring.inverse(a.first_row());
      text +=
          inverse ? fmt::format("h is a unit; h^-1 = {}\n", format_row(field, *inverse)) : "h is no unit.\n";
      json.update({{"unit", inverse.has_value()}, {"inverse", inverse ? Json(*inverse) : Json()}});
      add_matrix("A^-1", a.matrix().inverse(), a.inverse());
      invocation.answer(text, json);
      return inverse ? Exit::done : Exit::no;
    }
    const ThetaCirculant b = member(invocation, second_);
    if (b.ring() != ring)
      throw InputError("the two members must have the same field, order, lambda and theta");
    const Row row = ring.multiply(a.first_row(), b.first_row());
    text +=
        fmt::format("B = {}\nIn the ring, h_A h_B = {}\n", shape_of(b).shorthand(), format_row(field, row));
    json.update({{"b", json_of(shape_of(b))}, {"product", row}});
    add_matrix("A B", a.matrix() * b.matrix(), product(a, b));
    invocation.answer(text, json);
    return Exit::done;
  }

 private:
  [[nodiscard]] ThetaCirculant member(const Invocation& invocation, const std::string& argument) const {
    const MatrixReading reading = matrix_.read(invocation, argument, order_);
    if (!reading.matrix) throw InputError("a ring needs --field");
    if (order_ != 0 && reading.matrix->rows() != order_)
      throw InputError(fmt::format("'{}' has order {}, but --order is {}", printable(argument),
                                   reading.matrix->rows(), order_));
    if (reading.shape && reading.shape->family == Family::circulant)
      return reading.shape->member(reading.matrix->field());
    if (const auto found = reading.matrix->square() ? as_theta_circulant(*reading.matrix) : std::nullopt)
      return *found;
    throw InputError(fmt::format("'{}' is not consta-theta_g-circulant", printable(argument)));
  }

  MatrixOptions matrix_;
  std::string first_;
  std::string second_;
  int order_ = 0;
};

}  // namespace

Action declare_ring(CLI::App& command) { return action_of<RingCommand>(command); }

}  // namespace mdsforge::cli
