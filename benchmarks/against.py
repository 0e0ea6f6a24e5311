"""Times this checkout beside an earlier commit, in turns, each run in a process of its own.

python benchmarks/against.py COMMIT [--runs N] [--builds]

Sizing is the mass loop and the checks: all but the loading of libraries, verification and the files.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parent.parent
SIZING = """
import sys, time
from machwright import load_spec
from machwright.pipeline.specs import KINDS
from machwright.pipeline.result import solve

spec = load_spec(sys.argv[1])
KINDS[spec.kind].machine()
start = time.perf_counter()
solve(KINDS[spec.kind], spec)
print(time.perf_counter() - start)
"""


def run(checkout: Path, *arguments: object) -> str:
    environment = os.environ | {"PYTHONPATH": str(checkout / "src")}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, cwd=checkout, env=environment, check=True, capture_output=True, text=True
    ).stdout


def sizing(checkout: Path, spec: Path) -> float:
    return float(run(checkout, "-c", SIZING, spec))


def cold_build(checkout: Path, spec: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        run(checkout, "-m", "machwright", "build", spec, "--no-cache", "--out", folder)
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("commit")
    parser.add_argument("--runs", type=int, default=3, help="take the median of this many (default: 3)")
    parser.add_argument("--builds", action="store_true", help="time whole cold builds instead of sizing")
    arguments = parser.parse_args()
    measure = cold_build if arguments.builds else sizing
    specs = sorted(path.relative_to(ROOT) for path in ROOT.glob("assemblies/*.toml"))
    times: defaultdict[tuple[Path, Path], list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        earlier, archive = Path(folder, "earlier"), Path(folder, "earlier.tar")
        subprocess.run(["git", "archive", "-o", archive, arguments.commit], cwd=ROOT, check=True)
        with tarfile.open(archive) as files:
            files.extractall(earlier, filter="data")
        for checkout in (earlier, ROOT):
            # Python and Numba compile on first use.
            run(checkout, "-m", "compileall", "-q", "src")
            cold_build(checkout, Path("parts/shaft.toml"))
        for _ in range(arguments.runs):
            for spec in specs:
                for checkout in (earlier, ROOT):
                    times[spec, checkout].append(measure(checkout, spec))
                print(
                    spec.stem, *(f"{times[spec, each][-1]:.2f}" for each in (earlier, ROOT)), file=sys.stderr
                )
    rows = {spec.stem: [statistics.median(times[spec, each]) for each in (earlier, ROOT)] for spec in specs}
    rows["all five"] = [sum(column) for column in zip(*rows.values(), strict=True)]
    print(f"{'':<14}{arguments.commit:>10}{'here':>10}{'ratio':>7}")
    for name, (before, now) in rows.items():
        print(f"{name:<14}{before:8.1f} s{now:8.1f} s{now / before:7.2f}")


if __name__ == "__main__":
    main()
