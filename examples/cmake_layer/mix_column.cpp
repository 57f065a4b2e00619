// Calls the layer that the build generated.
#include <array>

#include "aes_mix.h"

int main() {
  std::array<aes_mix_word, AES_MIX_WORDS> column{0xdb, 0x13, 0x53, 0x45};
  aes_mix_scalar(column.data(), column.data());
  return column == decltype(column){0x8e, 0x4d, 0xa1, 0xbc} ? 0 : 1;
}
