// Makes the one call CALL, without a C library, and exits with 1 if it disagrees with the call CHECK.
#include "mds.h"

void aes_by_hand(const uint8_t* x, uint8_t* y);
void sm4_by_hand(const uint8_t* x, uint8_t* y);
void lightest_by_hand(const uint8_t* x, uint8_t* y);

mds_word x[64 * MDS_WORDS], y[64 * MDS_WORDS], z[MDS_WORDS];
uint32_t slices32[MDS_SLICES];
uint64_t slices64[MDS_SLICES];

#if defined(__riscv)
#define EXIT(status) __asm__ volatile("mv a0, %0; li a7, 93; ecall" : : "r"(status))
#else
#define EXIT(status) __asm__ volatile("mov r0, %0; movs r7, #1; svc 0" : : "r"(status))
#endif

void _start(void) {
  int differs = 0;
#if defined(CHECK)
  for (int bit = 0; bit < 8 * MDS_WORDS; ++bit) {
    for (int i = 0; i < MDS_WORDS; ++i) x[i] = (mds_word)(i == bit / 8 ? 1 << bit % 8 : 0);
    CALL;
    CHECK;
    for (int i = 0; i < MDS_WORDS; ++i) differs |= y[i] != z[i];
  }
#else
  CALL;
#endif
  EXIT(differs);
}
