#pragma once

#include <bdd.h>

#include <mutex>

namespace mdsforge {

/// BuDDy keeps its state in globals, and reports errors to a hook.
class BuddySession {
 public:
  BuddySession(int variables, int most_nodes) {
    bdd_init(100'000, 100'000);
    bdd_error_hook([](int /*code*/) { failed = true; });
    bdd_gbc_hook(nullptr);
    bdd_setmaxincrease(most_nodes / 4);
    bdd_setmaxnodenum(most_nodes);
    bdd_setvarnum(variables);
    failed = false;
  }
  BuddySession(const BuddySession&) = delete;
  BuddySession& operator=(const BuddySession&) = delete;
  ~BuddySession() { bdd_done(); }

  static inline bool failed = false;

 private:
  static inline std::mutex one_at_a_time;
  std::lock_guard<std::mutex> lock_{one_at_a_time};
};

}  // namespace mdsforge
