#!/bin/bash
# The Python module's tests, in the interpreter that it was built for.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

build=${MDSFORGE_BUILD:-$root/build}
grep -q '^MDSFORGE_PYTHON:BOOL=OFF' "$build/CMakeCache.txt" && skip 'this build has no Python module'
python=$(sed -n 's/^Python_EXECUTABLE:[A-Z]*=//p' "$build/CMakeCache.txt")
PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$build/python "${python:-python3}" -m pytest -q -rs -p no:cacheprovider "$root/tests/python"
