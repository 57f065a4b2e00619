#!/bin/bash
# Times this build against another mdsforge, such as the last release, on jobs over small fields.
# They take turns, and the least of five runs counts. Usage: bench/small_fields.sh OTHER_PROGRAM
# shellcheck source=bench/compare.sh
source "$(dirname "$0")/compare.sh"

bits_of() { "$ours" optimize "$@" --effort 1 --json | jq -r '.binary_rows | join(";")'; }
bits=$(bits_of "cauchy($(seq -s, 0 21))" --field 0x11b)
sixteen=$(bits_of 'circ(1,4,9,13)' --field 0x13)

compare 'check, order 8' check whirlpool
compare 'check, Cauchy of order 128' check "cauchy($(seq -s, 0 255))" --field 0x1002b
compare 'check, order 12 over GF(65521)' check 'circ(1,1,2,1,8,9,10,7,5,9,4,10)' --field 65521
compare 'check, 11 x 11 blocks of 8 bits' check "$bits" --word-bits 8
compare 'check, 16 x 16 bits' check "$sixteen" --word-bits 1
compare 'ring, order 256' ring "circ($(seq -s, 1 255),7)" --field 0x1002b
compare 'count, order 255' count --field 0x11b --order 255
compare 'census, order 5 over GF(256)' search --field 0x11b --order 5 --count --threads 1
compare 'census of involutions, order 6 over GF(32)' search --field 0x25 --order 6 --count --involutory --g all --threads 1
compare 'search, order 6 over GF(49)' search --field 7^2:x^2+1 --order 6 --effort 2e6 --threads 1
compare 'search, order 4 over GF(256)' search --field 0x11b --order 4 --effort 2e6 --threads 1
