#pragma once

#include <string>
#include <string_view>

#include "mdsforge/read/limits.hpp"

namespace mdsforge {

/// What a user supplied, as UTF-8 with '\n' line ends and no byte-order mark.
class SourceText {
 public:
  /// Takes UTF-8, UTF-16 or Latin-1. Throws InputError past the limit, or when it is no text at all.
  SourceText(std::string name, std::string_view bytes, std::size_t limit = kMaxFileBytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  /// Throws InputError("NAME:LINE:COLUMN: cause") for the place at a byte offset into text().
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const;
  /// The same for a place given as a view. One that is not into text() gives no line and column.
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
  /// The line of a view into text(), counting from 1.
  [[nodiscard]] std::size_t line_of(std::string_view place) const;
  /// The bytes before it on that line.
  [[nodiscard]] std::string_view line_before(std::string_view place) const;

 private:
  std::string name_;
  std::string text_;
};

/// A user's text for a one-line message: control characters replaced, and cut when long.
std::string printable(std::string_view text, std::size_t most = 40);

}  // namespace mdsforge
