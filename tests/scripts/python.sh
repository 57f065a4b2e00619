#!/bin/bash
# The Python module's tests, in the interpreter that it was built for.
# shellcheck source=tests/scripts/common.sh
source "$(dirname "$0")/common.sh"

has_python || skip 'this build has no Python module'
python -m pytest -q -rs -p no:cacheprovider "$root/tests/python"
