#pragma once

#include <algorithm>
#include <string_view>

namespace mdsforge::read::lexer {

/// What is left of a text that a scanner consumes from its front.
class TextCursor {
 protected:
  explicit TextCursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] char peek(std::size_t k) const { return k < rest_.size() ? rest_[k] : '\0'; }
  /// Gives the first place from k on whose character fails the test.
  template <class Test>
  [[nodiscard]] std::size_t run_from(std::size_t k, Test test) const {
    while (k < rest_.size() && test(rest_[k])) ++k;
    return k;
  }
  void drop(std::size_t size) { rest_.remove_prefix(std::min(size, rest_.size())); }

  std::string_view rest_;
};

}  // namespace mdsforge::read::lexer
