#pragma once

#include <fmt/format.h>

#include <string>

namespace mdsforge {

inline std::string svg(double width, double height, const char* label, const std::string& body) {
  return fmt::format("<svg viewBox=\"0 0 {:.0f} {:.0f}\" role=\"img\" aria-label=\"{}\">\n{}</svg>", width,
                     height, label, body);
}

inline std::string svg_text(double x, double y, const std::string& text, const char* anchor = "middle") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, text);
}

}  // namespace mdsforge
