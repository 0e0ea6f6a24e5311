"""Sizes, models and verifies welded racks, each in a process of its own: processor time and peak memory.

OMP_NUM_THREADS=1 python benchmarks/frame_scaling.py 100 1000
"""

import argparse
import resource
import subprocess
import sys
import time
from importlib import import_module

from machwright import load_spec
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS

BAY, WIDTH, HEIGHT = 1000, 800, 900


def rack(members: int, rails: str) -> dict[str, object]:
    """Two legs, two rails and a loaded cross member in each bay, with at most so many members in all."""
    bays = (members - 3) // 5
    nodes, bars, supports, loads = [], [], [], []

    def add(name: str, start: str, end: str, section: str = "SHS") -> None:
        bars.append({"name": f"{name} {len(bars)}", "start": start, "end": end, "section": section})

    for n in range(bays + 1):
        for row, y in (("A", 0), ("B", WIDTH)):
            top, foot, x = f"{row}{n}", f"{row}{n}f", BAY * (n - bays // 2)
            nodes += [{"name": foot, "at": [x, y, 0]}, {"name": top, "at": [x, y, HEIGHT]}]
            supports.append({"node": foot, "holds": "fixed"})
            add("Leg", foot, top)
            if n:
                add("Rail", f"{row}{n - 1}", top, rails)
        add("Cross", f"A{n}", f"B{n}")
        loads.append({"member": bars[-1]["name"], "position": WIDTH / 2, "force": [0, 0, -3000]})
    return {"nodes": nodes, "members": bars, "supports": supports, "loads": loads, "deflection": 2}


def measure(members: int, rails: str) -> int:
    for name in ("cadquery", "scipy.sparse.linalg", "Pynite"):
        import_module(name)
    spec = load_spec({"kind": "frame", "requirements": rack(members, rails)})
    start = time.process_time()
    result = solve(KINDS["frame"], spec)
    mass, solved = result.mass_properties.mass, time.process_time()
    # Verification runs in a child process, whose processor time and memory are not seen from here.
    clock = time.perf_counter()
    faults = len(result.interferences) + len(result.floating) + len(result.undecided)
    print(
        f"{len(spec.requirements.members)} members, {mass:.0f} kg: sizing and solids {solved - start:.1f} s, "
        f"verification {time.perf_counter() - clock:.1f} s by the clock, "
        f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB"
    )
    return 0 if result.calculations_hold and not faults else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("members", type=int, nargs="+")
    parser.add_argument("--rails", default="SHS", help="their section or its family (default: %(default)s)")
    arguments = parser.parse_args()
    if len(arguments.members) == 1:
        return measure(arguments.members[0], arguments.rails)
    commands = ([sys.executable, __file__, str(one), "--rails", arguments.rails] for one in arguments.members)
    return max(subprocess.run(command, check=False).returncode for command in commands)


if __name__ == "__main__":
    sys.exit(main())
