#pragma once

#include <map>
#include <optional>
#include <set>

#include "mdsforge/read/words/doubts.hpp"
#include "mdsforge/read/words/symbol_cursor.hpp"

namespace mdsforge::read::words {

/// Parses the values and the integers within equations. The parser of whole statements is built on it.
class TermParser : protected SymbolCursor {
 protected:
  using Operation = Expression::Kind;
  using SymbolCursor::SymbolCursor;

  /// A name that was last assigned a number.
  struct Constant {
    Integer value;
    std::string_view unused_at;  ///< Where it was assigned, if it may be a result and nothing has used it.
  };

  Expression value();
  /// Reads an index or a distance.
  Expression integer();
  Expression variable();
  Expression number();
  int small_number();

  Expression joined(Operation kind, Expression left, Expression right);
  /// Gives the number in place of a variable that is a constant.
  Expression unless_constant(Expression named);
  /// The subscript of a function is part of its name.
  [[nodiscard]] std::string function_name(const Expression& named) const;
  void note_sum(const Symbol& sign);

  Equations result_;
  SumSigns sums_;
  std::set<std::string> functions_;
  std::map<std::string, Constant> constants_;

 private:
  Expression bracketed(Expression (TermParser::*inside)());
  Expression integer_factor();
  Expression integer_term();
  Expression distance();
  Expression indexed(Expression variable);
  std::optional<Expression> power();
  Expression movement(const Symbol& function, Operation kind, std::optional<Expression> object,
                      std::optional<Expression> raised);
  Expression cast(const IntegerType& type);
  Expression operand();
  Expression product();
  Expression moved();
  Expression masked();
  Expression chain(Operation kind, std::initializer_list<std::string_view> signs,
                   Expression (TermParser::*term)());
  Expression sum();

  int depth_ = 0;
  int operators_ = 0;
};

}  // namespace mdsforge::read::words
