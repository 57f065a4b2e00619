#!/bin/bash
# installed.sh [PREFIX]: an installed mdsforge has the right headers, and builds the CMake examples. Without a prefix,
# this build is installed.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

prefix=${1:-$work/installed}
(($# > 0)) || install_build "$prefix"
cp -R "$root/examples" .

# The headers are exactly those that the compiler opens for the manual's list and the examples.
grep -ohE '[a-z]+/[a-z_/]+\.hpp' "$root/docs/install.md" | sed 's|.*|#include <mdsforge/&>|' >listed.cpp
grep -h '^#include <mdsforge/' examples/library/*.cpp >>listed.cpp
c++ -std=c++20 -fsyntax-only -MD -MF opened.txt -I "$prefix/include" listed.cpp
diff <(grep -oP 'include/mdsforge/\K\S+' opened.txt | sort -u) <(find "$prefix/include/mdsforge" -type f -printf '%P\n' | sort)

for example in library cmake_layer; do build_example "$prefix" "examples/$example"; done
