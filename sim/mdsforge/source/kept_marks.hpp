#pragma once

#include "mdsforge/source/declarations.hpp"

namespace mdsforge {

/// Whether an attribute, in lower case, tells some synthesis tool to leave logic as it is.
bool marks_as_kept(std::string_view attribute, std::string_view value);
/// Whether such an attribute of a module asks only that it stays a module of its own.
bool marks_only_boundary(std::string_view attribute);

/// Whether there is any such mark within a span, or in a macro that it uses.
bool has_marks(const WholeSource& source, WholeSource::Span span);

/// What the attributes and pragmas of a module, under any macros, tell synthesis to keep.
struct KeptMarks {
  explicit KeptMarks(const ModuleDeclarations& module);

  bool whole = false;
  bool boundary = false;
  /// Every name in a statement that has a mark, whether of a signal or of an instance, in lower case.
  std::set<std::string> names;
};

}  // namespace mdsforge
