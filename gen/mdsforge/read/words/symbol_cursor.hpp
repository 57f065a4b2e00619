#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "mdsforge/read/words/boilerplate.hpp"

namespace mdsforge::read::words {

/// A parser's place among the symbols of a text. It never moves past the last symbol, which is the end.
class SymbolCursor {
 protected:
  explicit SymbolCursor(const SourceText& source)
      : source_(source), symbols_(without_boilerplate(scan_equations(source))) {}

  [[nodiscard]] const Symbol& peek(std::size_t ahead = 0) const {
    return symbols_[std::min(at_ + ahead, symbols_.size() - 1)];
  }
  [[nodiscard]] bool at(Symbol::Kind kind, std::size_t ahead = 0) const { return peek(ahead).kind == kind; }
  [[nodiscard]] bool at_name(std::size_t ahead = 0) const { return at(Symbol::Kind::name, ahead); }

  const Symbol& next() { return symbols_[std::min(at_++, symbols_.size() - 1)]; }
  bool take(std::string_view sign) { return peek().is(sign) && next().is(sign); }
  bool take_any(std::initializer_list<std::string_view> signs) {
    return std::ranges::any_of(signs, [&](std::string_view sign) { return take(sign); });
  }

  [[noreturn]] void expected(std::string_view what) const {
    source_.fail(peek().place, peek().ends_statement()
                                   ? fmt::format("the equation ends where {} should follow", what)
                                   : fmt::format("expected {}, not '{}'", what, printable(peek().place)));
  }
  void expect(std::string_view sign) {
    if (!take(sign)) expected(fmt::format("'{}'", sign));
  }
  const Symbol& name() {
    if (!at_name()) expected("a name");
    return next();
  }

  const SourceText& source_;
  std::vector<Symbol> symbols_;
  std::size_t at_ = 0;
};

}  // namespace mdsforge::read::words
