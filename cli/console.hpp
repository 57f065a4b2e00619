#pragma once

#include <atomic>
#include <functional>
#include <string>

namespace mdsforge::cli {

/// Whoever a command speaks to: the process's streams and signals, or a caller in the same process.
class Console {
 public:
  Console() = default;
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  virtual ~Console() = default;

  /// The result, as text and as JSON. Each is made only if it is called for.
  using Rendering = std::function<std::string()>;
  virtual void answer(const Rendering& text, const Rendering& json, bool json_asked) = 0;
  virtual void note(const std::string& line) = 0;

  /// Whether each status takes the place of the last.
  [[nodiscard]] virtual bool redraws() const = 0;
  /// From any thread. An empty one ends the display.
  virtual void show_status(const std::string& line) = 0;

  /// Turns true when the user wants the best so far. A command asks for it only if it will heed it.
  virtual const std::atomic<bool>* stop_flag() = 0;
};

}  // namespace mdsforge::cli
