#pragma once

#include "mdsforge/algebra/properties.hpp"
#include "mdsforge/report/table.hpp"

namespace mdsforge {

/// Each property with its witness. Binary block matrices have no `field`.
Table properties_table(const Properties& properties, const std::optional<AnyField>& field);

/// "sizes 1 to 5 and from 19 on are cleared".
std::string cleared_sizes(const MdsVerdict& verdict);

std::string yes_or_no(Answer answer);

}  // namespace mdsforge
