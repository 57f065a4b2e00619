#pragma once

#include "mdsforge/design/software.hpp"
#include "mdsforge/emit/templates.hpp"

namespace mdsforge {

/// The two kernels that take a map's arrays, of vectors and of words. `fields` has the map's `way` and
/// `prefix`.
std::string c_kernels(const ByteMethods& methods, TemplateFields fields);

}  // namespace mdsforge
