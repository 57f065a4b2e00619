#pragma once

#include <atomic>

namespace mdsforge::cli {

/// From now on, Ctrl-C or SIGTERM sets this flag. Another, a second or more later, ends the program.
const std::atomic<bool>* interrupt_flag();

/// Clears the flag, so that the next stage can run and be interrupted in its turn. Gives whether it was set.
bool take_interrupt();

}  // namespace mdsforge::cli
