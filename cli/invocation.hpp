#pragma once

#include <string>
#include <vector>

#include "mdsforge/base/workers.hpp"
#include "mdsforge/store/json.hpp"

namespace mdsforge::cli {

/// One run of the program, and its streams. Under MPI only the first rank speaks.
struct Invocation {
  std::vector<std::string> arguments{};
  bool json = false;
  Workers ranks{};

  [[nodiscard]] bool leads() const { return ranks.rank == 0; }
  /// Writes the result: the text, or with --json the object. Throws InputError when standard output fails.
  void answer(const std::string& text, const Json& object) const;
  /// Lines on standard error.
  void note(const std::string& text) const;
  /// Whether the command has this option, alone or with "=VALUE".
  [[nodiscard]] bool has_option(const std::string& name) const;
  /// What the first rank gets from `read`, on every rank.
  [[nodiscard]] std::string shared(const std::function<std::string()>& read) const;
  /// The command as a shell takes it, without the options that cannot change a result.
  [[nodiscard]] std::string recorded_command() const;
};

}  // namespace mdsforge::cli
