#pragma once

#include <mutex>
#include <vector>

#include "cli/console.hpp"

namespace mdsforge::python {

/// Keywords, each with its values as text. A flag has none.
using Keywords = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// One command, run in this process. One thread runs it, and another may watch it and stop it.
class Call final : public cli::Console {
 public:
  struct Outcome {
    int status = 0;  ///< The program's exit status.
    std::string text;
    std::string json;   ///< Empty when it failed,
    std::string cause;  ///< and then this says why.
  };

  Outcome run(const std::string& command, const std::vector<std::string>& operands, const Keywords& keywords);
  void stop() { stop_ = true; }
  [[nodiscard]] std::string status() const;
  [[nodiscard]] std::vector<std::string> notes() const;

  /// The help of each keyword of a command.
  static std::vector<std::pair<std::string, std::string>> keywords_of(const std::string& command);

 private:
  void answer(const Rendering& text, const Rendering& json, bool json_asked) override;
  void note(const std::string& line) override;
  [[nodiscard]] bool redraws() const override { return true; }
  void show_status(const std::string& line) override;
  const std::atomic<bool>* stop_flag() override { return &stop_; }

  Outcome outcome_;
  std::atomic<bool> stop_ = false;
  mutable std::mutex mutex_;  // Of the two below.
  std::string status_;
  std::vector<std::string> notes_;
};

}  // namespace mdsforge::python
