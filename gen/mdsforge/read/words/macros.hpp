#pragma once

#include "mdsforge/read/words/types.hpp"

namespace mdsforge::read::words {

/// C puts a macro's text in its place, so without brackets its operators bind to those around them. This
/// throws InputError at a use of a macro where that would happen.
void refuse_bare_macros(const SourceText& source, const std::vector<Symbol>& symbols);

}  // namespace mdsforge::read::words
