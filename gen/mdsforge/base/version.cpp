#include "mdsforge/base/version.hpp"

namespace mdsforge {

std::string version() { return MDSFORGE_VERSION; }

}  // namespace mdsforge
