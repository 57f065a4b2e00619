#include "mdsforge/design/serial_datapath.hpp"

namespace mdsforge {

int SerialDatapath::xors() const {
  int total = rows.xors() + (entry ? entry->xors() : 0) + (exit ? exit->xors() : 0);
  for (const Path& path : paths) {
    for (const XorNetwork& update : path.updates) total += update.xors();
    for (const XorNetwork& twist : path.twists) total += twist.xors();
  }
  return total;
}

}  // namespace mdsforge
