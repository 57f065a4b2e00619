#pragma once

// Equations define a binary layer as a specification does, by sums, rotations and shifts of variables that
// all have one width. This header declares the steps from such a text to its network, and back to text.

#include <span>
#include <string>
#include <vector>

#include "mdsforge/base/integer.hpp"
#include "mdsforge/base/source_text.hpp"
#include "mdsforge/circuit/xor_network.hpp"

namespace mdsforge::read::words {

/// The value of a variable, or an integer in an index or a distance. Its place is a view into the source.
struct Expression {
  enum class Kind {
    number,
    variable,  ///< Its operands are its indices.
    call,  ///< A function, a map or a symmetry, raised to the power `number`. A function may take an integer
           ///< too.
    sum,   ///< The XOR of any number of operands.
    either,  ///< The OR of operands whose bits do not meet.
    times,   ///< The product with a number, whose partial products do not meet.
    clear,   ///< The AND with the complement of a number.
    mask,
    rotate_left,
    rotate_right,
    shift_left,
    shift_right,
    add,
    subtract,
    multiply,
    modulo,
  };
  Kind kind = Kind::number;
  std::string_view place{};
  std::string name{};
  Integer number = 0;
  std::vector<Expression> operands{};

  /// Whether it is a rotation or a shift.
  [[nodiscard]] bool moves() const { return kind >= Kind::rotate_left && kind <= Kind::shift_right; }
  /// The operands of a value that are values too, and not its indices or its distance.
  [[nodiscard]] std::span<const Expression> values() const {
    return std::span(operands).first(kind == Kind::variable          ? 0
                                     : kind == Kind::call || moves() ? 1
                                                                     : operands.size());
  }
};

/// Visits a value and all the values within it.
template <class Visit>
void for_each_value(const Expression& value, const Visit& visit) {
  visit(value);
  for (const Expression& operand : value.values()) for_each_value(operand, visit);
}

/// A variable of a loop, which runs from `first` to `last` inclusive.
struct Loop {
  std::string name;
  int first = 0;
  int last = 0;
};

struct Equation {
  enum class Kind {
    assignment,
    function,  ///< `target` is a call, whose operands are the parameters.
    map,       ///< `lists[0]` holds the image of each bit.
    symmetry,  ///< `lists` holds the cycles of a permutation of the inputs and the outputs.
  };
  Kind kind = Kind::assignment;
  Expression target{};
  Expression value{};
  std::vector<Loop> loops{};
  std::vector<std::vector<Expression>> lists{};
};

/// A part of the text that can be read only if the width of the variables is in a range.
struct WidthCondition {
  std::string_view place;
  int least;
  int most;
  std::string refusal;
};
/// The condition of a name that states a width, as rotl32 and uint64_t do.
inline WidthCondition width_is(std::string_view place, int bits) {
  return {place, bits, bits,
          "this is for " + std::to_string(bits) + " bits, and the variables have another width"};
}

/// An array whose declaration states its size.
struct DeclaredArray {
  std::string_view place;
  std::string name;
  int elements;
};

/// The variable that holds what a function of code returns.
inline constexpr const char* kReturned = "result";

struct Equations {
  int width = 0;                  ///< The bits of each variable, or 0 while that is not known.
  bool columns_as_words = false;  ///< Bit k of all variables is word k.
  std::vector<Equation> lines{};
  std::vector<Expression> outputs{};  ///< If it is empty, they follow from the equations.
  std::vector<WidthCondition> conditions{};
  std::vector<DeclaredArray> arrays{};
  bool is_code = false;   ///< It is part of a program, and not of a specification.
  bool has_plus = false;  ///< It has a + that was taken for XOR.

  /// Whether any value is of one of these kinds.
  [[nodiscard]] bool has(std::initializer_list<Expression::Kind> kinds) const;
  /// Whether it has a rotation or a shift.
  [[nodiscard]] bool moves_bits() const;
};

/// Throws InputError with the line and column. The result holds views into the source.
Equations parse_equations(const SourceText& source);

struct EquationNetwork {
  XorNetwork network;
  std::vector<std::string> inputs;  ///< Their names, lowest first.
  std::vector<std::string> outputs;
};

/// Builds the gates as they are written. If `pick` is not empty, it names the only output, and the equations
/// then say so. Throws InputError with the line and column, or a Question.
EquationNetwork evaluate(const SourceText& source, Equations& equations, const std::string& pick = "");

/// Gives a text's equations as a chain of matrices, one for each value that they assign or map, and a last
/// one for the output. The columns of each are the input and then the rows of all before it. There are none
/// if the text does not state its width, has a symmetry, takes columns as words, or is very long.
std::vector<BitMatrix> stages_of(const std::string& text);

enum class Style { text, latex };
/// Prints the equations with their width and without comments, in a form that parse_equations() reads. The
/// LaTeX is the inside of an align* environment.
std::string to_string(const Equations& equations, Style style = Style::text);

}  // namespace mdsforge::read::words
