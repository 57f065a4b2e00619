#pragma once

#include <stdexcept>

namespace mdsforge {

/// A mistake in what the caller supplied. The text is one line and names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file could not be read or written. The cause lies in the disk or the path, and never in the content.
class FileError : public InputError {
 public:
  using InputError::InputError;
};

/// Nothing that was found within the budget meets a bound. The text names the nearest.
class BoundUnmet : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws std::logic_error when an internal invariant fails; active in every build type.
inline void ensure(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

}  // namespace mdsforge
