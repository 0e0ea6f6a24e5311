"""Reads built machines back with FreeCAD and with `machwright check`, and compares both with the build.

python tools/read_back.py [FOLDER ...]

Without folders it builds the five machines of assemblies/ first. It needs `freecadcmd`, which is in Debian's
package freecad-python3. The exit status is 1 if a count differs, or a volume or a mass by over 0.1 %.
"""

import argparse
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ASSEMBLIES = Path(__file__).parent.parent / "assemblies"
TOLERANCE = 0.001
MACHWRIGHT = [sys.executable, "-m", "machwright"]
# Run by FreeCAD's own Python.
IN_FREECAD = """
import json, os, FreeCAD, Import, Part
document = FreeCAD.newDocument()
Import.insert(os.environ["STEP_FILE"], document.Name, merge=False, useLinkGroup=False)
solids = [solid for root in document.RootObjects for solid in Part.getShape(root).Solids]
with open(os.environ["ANSWER_FILE"], "w") as file:
    json.dump([len(solids), sum(solid.Volume for solid in solids)], file)
"""


def in_freecad(step: Path) -> tuple[int, float]:
    """The number of solids, and their volume in mm³."""
    with tempfile.TemporaryDirectory() as folder:
        script, answer = Path(folder, "count_solids.py"), Path(folder, "answer.json")
        script.write_text(IN_FREECAD)
        # FreeCAD has a Python of its own, which must not find this one's packages.
        given = {"PATH": os.defpath, "HOME": folder, "STEP_FILE": str(step), "ANSWER_FILE": str(answer)}
        done = subprocess.run([shutil.which("freecadcmd"), script], env=given, capture_output=True, text=True)
        if not answer.exists():
            sys.exit(f"FreeCAD could not open {step}:\n{done.stdout}{done.stderr}")
        count, volume = json.loads(answer.read_text())
        return count, volume


def agrees(folder: Path) -> bool:
    built, step = json.loads((folder / "result.json").read_bytes()), folder / "assembly.step"
    with (folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        count = sum(int(line["quantity"]) for line in csv.DictReader(file))
    volume = sum(part["quantity"] * part["volume_mm3"] for part in built["parts"])
    solids, their_volume = in_freecad(step.resolve())
    checked = json.loads(
        subprocess.run([*MACHWRIGHT, "check", step, "--json"], stdout=subprocess.PIPE).stdout
    )
    volume_error, mass_error = their_volume / volume - 1, checked["mass_kg"] / built["mass_kg"] - 1
    found = [len(checked[key]) for key in ("interferences", "floating", "faults")]
    good = (
        solids == checked["solids"] == count
        and max(abs(volume_error), abs(mass_error)) <= TOLERANCE
        and found == [len(built["interferences"]), len(built["floating"]), 0]
    )
    print(
        f"{built['kind']:<14} BOM {count:5} | FreeCAD {solids:5} solids, volume {volume_error:+.4%} | "
        f"check {checked['solids']:5} solids, mass {mass_error:+.4%}, {sum(found)} findings | "
        f"{'agree' if good else 'DIFFER'}",
        flush=True,
    )
    return good


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", metavar="FOLDER", nargs="*", type=Path, help="written by machwright build")
    folders = parser.parse_args().folders
    if not shutil.which("freecadcmd"):
        sys.exit("freecadcmd is not on the PATH; on Debian, install freecad-python3")
    with tempfile.TemporaryDirectory() as scratch:
        for spec in [] if folders else sorted(ASSEMBLIES.glob("*.toml")):
            folders.append(Path(scratch, spec.stem))
            build = [*MACHWRIGHT, "build", spec, "--only", "step,bom", "--out", folders[-1]]
            subprocess.run(build, check=True, stdout=subprocess.DEVNULL)
        return 0 if all(list(map(agrees, folders))) else 1


if __name__ == "__main__":
    sys.exit(main())
