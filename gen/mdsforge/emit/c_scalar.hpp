#pragma once

#include "mdsforge/design/software.hpp"
#include "mdsforge/emit/templates.hpp"
#include "mdsforge/families/layer.hpp"

namespace mdsforge {

/// The bits of the widest integer of C99. A wider word takes two.
inline constexpr int kLimbBits = 64;

/// Prints one map's function on a single vector. `fields` are those of the map.
std::string c_scalar(const Layer& map, const Software& software, TemplateFields fields);

}  // namespace mdsforge
