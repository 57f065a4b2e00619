#pragma once

#include <string>
#include <string_view>

namespace mdsforge {

/// The RTLIL of a design from as_simulated(), before `proc`, with a kUnknownCell wherever a simulator would
/// see an old value and synthesis the new one. What read_slang gives has no sensitivity lists, so they are
/// taken for complete.
std::string mark_stale_reads(std::string_view design, bool by_slang);

}  // namespace mdsforge
