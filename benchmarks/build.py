"""Times a cold `machwright build`, stage by stage, and measures the memory of all its processes together.

python benchmarks/build.py [SPEC] [--runs N] [options of machwright build]
"""

import argparse
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DEFAULT_SPEC = Path(__file__).parent.parent / "assemblies" / "pile-driver.toml"
STAGE_LINE = re.compile(r"^  (\S.*?) +(\d+\.\d) s$", re.MULTILINE)
SAMPLE_SECONDS = 0.1


def resident_bytes(pid: int) -> int:
    """Of a process and its descendants, from Linux's /proc. A shared library counts in each of them."""
    process = Path("/proc", str(pid))
    try:
        own = int((process / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        children = (process / "task" / str(pid) / "children").read_text().split()
    except OSError:
        return 0
    return own + sum(resident_bytes(int(child)) for child in children)


def measure(options: list[str]) -> tuple[dict[str, float], int, int]:
    """One build into a fresh folder: the seconds of each stage, the peak memory and the exit status."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        command = [sys.executable, "-m", "machwright", "build", *options, "--out", folder]
        start, peak = time.perf_counter(), 0
        with subprocess.Popen(command, stdout=log) as process:
            while process.poll() is None:
                peak = max(peak, resident_bytes(process.pid))
                time.sleep(SAMPLE_SECONDS)
        whole = time.perf_counter() - start
        log.seek(0)
        progress = log.read().decode(errors="replace").replace("\r", "").partition("\n\n")[0]
    stages = {name: float(seconds) for name, seconds in STAGE_LINE.findall(progress)}
    if "write" not in stages:
        sys.exit(f"the build did not finish (exit status {process.returncode})")
    return (
        stages | {"start and exit": whole - sum(stages.values()), "whole process": whole},
        peak,
        process.returncode,
    )


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--runs", type=int, default=1, help="report the median of this many builds")
    arguments, options = parser.parse_known_args()
    if not options or options[0].startswith("-"):
        options.insert(0, os.path.relpath(DEFAULT_SPEC))
    options.append("--no-cache")
    times, peaks, statuses = zip(*(measure(options) for _ in range(max(arguments.runs, 1))), strict=True)

    print(f"machwright build {' '.join(options)}: exit status {max(statuses)}")
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, median of {len(times)}")
    for stage in times[0]:
        print(f"  {stage:<22}{statistics.median(run[stage] for run in times):7.1f} s")
    memory = f"{max(peaks) / 1e6:7.0f} MB in all processes" if max(peaks) else " measured on Linux only"
    print(f"  {'peak memory':<22}{memory}")
    return max(statuses)


if __name__ == "__main__":
    sys.exit(main())
