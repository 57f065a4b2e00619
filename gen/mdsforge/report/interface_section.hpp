#pragma once

#include "mdsforge/report/report_sections.hpp"

namespace mdsforge {

/// Every port with its width in each module, and an instantiation of each module to paste.
Section interface_section(const DesignSpec& spec);

}  // namespace mdsforge
