#pragma once

#include <atomic>

namespace mdsforge::cli {

/// From now on, Ctrl-C or SIGTERM sets this flag. Another, a second or more later, ends the program.
const std::atomic<bool>* interrupt_flag();

}  // namespace mdsforge::cli
