#!/bin/bash
# Older processors, under qemu, give the same answers as this one.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

[[ $(uname -m) == x86_64 ]] || skip 'these processors are x86-64'
program=$(command -v mdsforge)
same_everywhere=('search --field 0x13 --order 4 --involutory --effort 2e5 --json' 'optimize aes --effort 1e5' 'optimize led --in-place --effort 1e5'
  'search --field 0x211 --order 3 --count' 'search --field 0x11d --order 2 --family toeplitz --count'
  'check circ(1,1,2,1,8,9,10,7,5,9,4,10) --field babybear' 'check circ(1,1,2,1,8,9,10,7,5,9,4,10) --field 2^40-87' 'search --field 2^32 --order 6'
  'search --word-bits 4 --order 3 --family symmetric,program --effort 1e5 --limit 2 --json')

# AVX2 without AVX-512; SSE4 without AVX; and neither SSSE3 nor POPCNT.
for processor in Haswell Nehalem qemu64; do
  old=(qemu-x86_64 -cpu "$processor" "$program")
  expect 0 'MDS matrices: 4015735920' "${old[@]}" search --field 0x11b --order 4 --count
  for command in "${same_everywhere[@]}"; do
    read -ra arguments <<<"$command"
    mdsforge "${arguments[@]}" >here.txt
    "${old[@]}" "${arguments[@]}" >there.txt 2>warnings.txt || fail "$processor: $command: $(cat warnings.txt)"
    diff here.txt there.txt || fail "$processor: $command"
  done
done
