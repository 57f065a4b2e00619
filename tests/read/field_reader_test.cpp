#include "tests/support/fixtures.hpp"

namespace mdsforge {
namespace {

TEST_CASE("a field reads the same however it is written") {
  const FieldReading reading =
      read_field(GENERATE("0x13", "0X13", "0b10011", "x^4+x+1", "1 + X + X**4", "x⁴ + x + 1", "$a^{4}+a+1$",
                          "2^4:x^4+x+1", "GF(16):0x13"));
  CHECK(reading.field == Field::binary(0x13));
  CHECK_FALSE(reading.polynomial_picked);
}

TEST_CASE("a size alone picks a polynomial, and a prime needs none") {
  CHECK(read_field(GENERATE("GF(16)", "2^4", "gf(2^4)")).polynomial_picked);
  CHECK(gf("19") == Field::prime(19));
  for (const char* text : {"F_5", "Z_5", "F_{5}", "\\mathbb{F}_5", "Z/5Z", "𝔽_5"})
    CHECK(gf(text) == Field::prime(5));
  CHECK(read_field("F_{2^4}").polynomial_picked);
  CHECK_THAT(note_on_field("283").value(), Contains("`field=0x11b`"));
  CHECK_FALSE((note_on_field("257") || note_on_field("7") || note_on_field("0x11b")));
  CHECK(gf("3^2:x^2-2") == Field(3, 10));
}

TEST_CASE("what is no field is refused with the cause") {
  const auto [text, cause] = GENERATE(table<const char*, const char*>({{"0x15", "reducible"},
                                                                       {"6", "no power of a prime"},
                                                                       {"2^17", "limit"},
                                                                       {"0x1b", "write 0x11b"},
                                                                       {"0x100b", "write 0x1100b"},
                                                                       {"285", "write 0x11d"},
                                                                       {"Z_4", "no field"},
                                                                       {"x^99+1", "limit"},
                                                                       {"3^2:x^3+2x+1", "degree 3"},
                                                                       {"x^2+2", "coefficient 2"},
                                                                       {"x^4+y+1", "not a field"},
                                                                       {"x4+x+1", "not a field"},
                                                                       {"x^4+x+x+1", "two terms"},
                                                                       {"1 3", "not a field"},
                                                                       {"", "not a field"}}));
  CHECK_THROWS_WITH(read_field(text), Contains(cause));
}

}  // namespace
}  // namespace mdsforge
