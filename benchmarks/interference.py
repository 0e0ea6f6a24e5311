"""Times our interference search against an exact boolean of every pair whose boxes overlap.

python benchmarks/interference.py [SPEC]

Both get the machine at rest, with its solids built and three parts pushed 2 mm out of place.
"""

import itertools
import random
import sys
import time
from pathlib import Path

from machwright import load_spec
from machwright.model.assembly import Assembly, Instance, location_of
from machwright.model.part import solid_of
from machwright.model.placement import Placement
from machwright.pipeline.result import solve
from machwright.sizing.registry import KINDS
from machwright.verify.findings import VOLUME_LIMIT
from machwright.verify.measuring import measuring
from machwright.verify.verification import BUILD_SECONDS, _geometries, _swept

DEFAULT_SPEC = Path(__file__).parent.parent / "assemblies" / "pile-driver.toml"


def with_faults(spec_path: Path) -> Assembly:
    spec = load_spec(spec_path)
    leaves = solve(KINDS[spec.kind], spec).assembly.leaves()
    pushed, push = random.Random(1).sample(range(len(leaves)), 3), Placement((1.2, 1.1, 1.2))
    places = (
        push @ leaf.placement if index in pushed else leaf.placement for index, leaf in enumerate(leaves)
    )
    return Assembly("Planted", tuple(map(Instance, (leaf.part for leaf in leaves), places)))


def by_booleans(assembly: Assembly) -> set[frozenset[str]]:
    solids = {
        leaf.label: solid_of(leaf.part).moved(location_of(leaf.placement)) for leaf in assembly.leaves()
    }
    boxes = {label: solid.BoundingBox() for label, solid in solids.items()}

    def overlap(a: str, b: str) -> bool:
        return all(
            getattr(boxes[one], f"{axis}min") < getattr(boxes[other], f"{axis}max") - 1e-6
            for axis in "xyz"
            for one, other in ((a, b), (b, a))
        )

    pairs = (pair for pair in itertools.combinations(solids, 2) if overlap(*pair))
    return {frozenset((a, b)) for a, b in pairs if solids[a].intersect(solids[b]).Volume() > VOLUME_LIMIT}


def compare(spec_path: Path = DEFAULT_SPEC) -> tuple[float, float]:
    """Our seconds and the booleans'. Exits if they do not find the same pairs."""
    assembly = with_faults(spec_path)
    for part in assembly.quantities():
        solid_of(part)
    start = time.perf_counter()
    # Without the search for floating parts.
    with measuring(BUILD_SECONDS) as measurer:
        swept = _swept(measurer, assembly, (), _geometries(measurer))
    ours = {frozenset(found.labels) for found in swept.interferences}
    middle = time.perf_counter()
    theirs = by_booleans(assembly)
    if ours != theirs or not ours:
        sys.exit(f"the findings differ, or there are none: {sorted(map(sorted, ours ^ theirs))}")
    return middle - start, time.perf_counter() - middle


if __name__ == "__main__":
    print("{:.2f} s against {:.2f} s, with the same findings".format(*compare(*map(Path, sys.argv[1:2]))))
