#pragma once

#include "mdsforge/read/matrix_layout.hpp"

namespace mdsforge {

/// The shorthand that the tokens start with, or nothing: a family's name and one group in brackets, as in
/// circ(2,3,1,1), l-circ(...) or C_g^(lambda)(...).
Tokens shorthand_at(Tokens tokens);

/// Its parameters, and its entries still unread. Throws InputError when it is malformed.
Layout cut_shorthand(const SourceText& source, Tokens tokens);

/// The shape of a layout that has one, with the values of its grid. Throws InputError when it breaks its
/// family's conditions, or leaves theta open.
AnyShape shape_with(const SourceText& source, const Layout& layout, const std::vector<AnyRow>& values,
                    const AnyField& field);

}  // namespace mdsforge
