#pragma once

#include <string>
#include <string_view>

namespace mdsforge {

/// The RTLIL of a design from as_simulated(), before `proc`, with a kUnknownCell wherever a simulator would
/// see an old value and synthesis the new one.
std::string mark_stale_reads(std::string_view design);

}  // namespace mdsforge
