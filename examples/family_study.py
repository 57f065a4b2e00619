"""What do lambda and theta buy? The fewest XORs found among the MDS members of order 4 over GF(16), for each pair.

Usage: PYTHONPATH=build/python python3 examples/family_study.py [EFFORT]
"""

import sys
from typing import Optional

import mdsforge

FIELD = "0x13"
SIZE = 16
DEGREE = 4
ORDER = 4


def fewest_xors(lam: int, theta: int, effort: float) -> Optional[int]:
    """None where theta does not fix lambda, or no member is MDS."""
    try:
        found = mdsforge.search(field=FIELD, order=ORDER, lambda_=lam, theta=theta, limit=1, effort=effort)
    except mdsforge.InputError:
        return None
    if found.interrupted:
        raise KeyboardInterrupt
    return int(found.results[0].xors) if found.results else None


def main() -> None:
    effort = float(sys.argv[1]) if len(sys.argv) > 1 else 1e6
    print("lambda" + "".join(f"  theta={theta}" for theta in range(DEGREE)))
    for lam in range(1, SIZE):
        print(f"{lam:6}" + "".join(f"{fewest_xors(lam, theta, effort) or '':>9}" for theta in range(DEGREE)))


if __name__ == "__main__":
    main()
