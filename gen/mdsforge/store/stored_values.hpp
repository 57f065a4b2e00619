#pragma once

// What the readers of stored files share.

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <optional>

#include "mdsforge/base/ascii.hpp"
#include "mdsforge/base/error.hpp"
#include "mdsforge/base/integer.hpp"
#include "mdsforge/base/source_text.hpp"

namespace mdsforge {

template <class Value>
nlohmann::ordered_json or_null(const std::optional<Value>& value) {
  return value ? nlohmann::ordered_json(*value) : nlohmann::ordered_json();
}

template <class Value>
std::optional<Value> unless_null(const nlohmann::ordered_json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<Value>());
}

/// nlohmann-json would wrap a number that is too large, or cut a fraction, without a word.
inline int stored_integer(const nlohmann::json& value, const char* what, int least, int most = 1 << 30) {
  if (!value.is_number_integer() || value < least || value > most)
    throw InputError(fmt::format("{} must be an integer from {} to {}", what, least, most));
  return value;
}

/// A number, or from 2^53 on the digits of one.
inline Integer stored_element(const nlohmann::json& json, const char* what) {
  if (json.is_number_unsigned()) return json.get<std::uint64_t>();
  const std::string digits = json.is_string() ? json.get<std::string>() : "";
  if (!consists_of(digits, is_digit)) throw InputError(fmt::format("{} must be an integer from 0 on", what));
  return Integer(digits, 10);
}

/// The parser rounds a number past 64 bits, so KEY_string is read where there is one.
inline const nlohmann::json& exact_value(const nlohmann::json& json, const std::string& key) {
  return json.at(json.contains(key + "_string") ? key + "_string" : key);
}

/// Gives read(). Whatever that finds wrong with the parsed file is thrown as an InputError that names the
/// file.
template <class Read>
auto reading_stored(const std::string& name, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  } catch (const nlohmann::json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(name + " is damaged:" + printable(cause.substr(cause.find(']') + 1), 100));
  }
}

}  // namespace mdsforge
