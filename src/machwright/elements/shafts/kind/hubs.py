"""The way of each torque into the shaft: through keys, a press fit, or what the user names."""

from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import Check, Checks, Term, worst_checks
from machwright.calc.keys import KeyedJoint
from machwright.calc.press_fits import PressFitJoint, interference_range
from machwright.calc.strength import peak_to_valley
from machwright.elements.shafts import KeyRating, KeySeat, Shaft
from machwright.elements.shafts.checks import keyed_joint, wall_over_keyway
from machwright.elements.shafts.kind.spec import Requirements, ShaftLoad
from machwright.errors import SpecError
from machwright.standards import NotInTable
from machwright.standards.materials import Material, material

# Over the seat's diameter, where the spec gives none.
_HUB_DIAMETER = 1.6
# Ra of a hub's bore, in µm.
_BORE_FINISH = 1.6


class Hubs:
    """`checks` cover every load that has a torque, but for those in `not_checked`."""

    def __init__(self, needs: Requirements, shaft: Shaft) -> None:
        self._needs, self._shaft = needs, shaft
        self.not_checked: list[str] = []
        self.assumptions: list[str] = []
        # From where to where a hub presses on the shaft.
        self.grips: list[tuple[float, float]] = []
        found = [
            check
            for number, load in enumerate(needs.loads, start=1)
            if load.torque
            for check in self._checks(number, load)
        ]
        # A long key may serve two hubs.
        self.checks = worst_checks(found)

    def _checks(self, number: int, load: ShaftLoad) -> Iterator[Check]:
        shaft, name = self._shaft, f"Load {number} at {load.position:g} mm"
        if load.held_by:
            self.not_checked.append(f"{name}: its torque passes through {load.held_by}.")
            self.grips += [load.span] if load.width else []
        elif keys := self._keys_under(load):
            yield from self._key_checks(name, load, keys)
            if load.width and load.hub_diameter:
                yield self._wall_check(number, name, load, next(iter(keys.values()))[0])
        elif shaft.bore and self._is_in_bore(load):
            self.not_checked.append(f"{name}: the shaft that enters the bore, and its key.")
            self.assumptions.append("The key in the bore is the longest that the bore covers.")
            seat = KeySeat.under_hub(shaft.bore.diameter, shaft.length - shaft.bore.depth, shaft.length)
            if seat.length <= seat.size.width:
                yield _unheld(number, name, load)
                return
            joint = replace(self._joint(load, seat), key_material=None)
            yield joint.check("bore_key.hub_pressure", "Key in the bore", "hub", shaft.material)
        elif fit := self._press_fit(number, name, load):
            self.grips.append(load.span)
            yield from fit.checks(
                f"hub_{number}", name, torque=1000 * load.torque, shock=self._needs.shock_factor
            )
        else:
            yield _unheld(number, name, load)

    def _keys_under(self, load: ShaftLoad) -> dict[int, tuple[KeySeat, float]]:
        """By number, each key whose straight flank the hub bears on, and how much of that flank it misses."""
        keys = dict(enumerate(self._shaft.keys, start=1))
        if not load.width:
            return {
                number: (key, 0.0) for number, key in keys.items() if key.start <= load.position <= key.end
            }
        start, end = load.span
        bore = self._shaft.step_at(load.position)[0].diameter
        found = {}
        for number, key in keys.items():
            radius = key.size.width / 2
            covered = min(end, key.end - radius) - max(start, key.start + radius)
            if key.diameter == bore and covered > 1e-6:
                found[number] = key, key.length - 2 * radius - covered
        return found

    def _is_in_bore(self, load: ShaftLoad) -> bool:
        return bool(not load.width and self._shaft.bore_at(load.position) and not self._keys_under(load))

    def _share_a_flank(self, one: ShaftLoad, other: ShaftLoad) -> bool:
        """Two hubs bear on different lengths of a key. A load without a width may bear on any."""
        if other.held_by or (one.width and other.width):
            return False
        on_a_key = self._keys_under(one).keys() & self._keys_under(other).keys()
        return bool(on_a_key) or (self._is_in_bore(one) and self._is_in_bore(other))

    def _joint(self, load: ShaftLoad, key: KeySeat) -> KeyedJoint:
        needs = self._needs
        torque = sum(
            other.torque
            for other in needs.loads
            if other is load or (other.torque * load.torque > 0 and self._share_a_flank(load, other))
        )
        return keyed_joint(key, 1000 * torque, KeyRating(shock=needs.shock_factor, reversals=needs.reversals))

    def _wall_check(self, number: int, name: str, load: ShaftLoad, key: KeySeat) -> Check:
        assert load.hub_diameter
        if (wall := wall_over_keyway(key, load.hub_diameter)) <= 0:
            raise SpecError(
                f"requirements.loads[{number}].hub_diameter: Ø{load.hub_diameter:g} leaves no wall over the "
                f"keyway of a Ø{key.diameter:g} seat, which reaches Ø{load.hub_diameter - 2 * wall:.1f}"
            )
        hub = self._hub_material(name, load)
        return self._joint(load, key).wall_check(f"hub_{number}.wall", name, hub, wall=wall, width=load.width)

    def _key_checks(
        self, name: str, load: ShaftLoad, keys: dict[int, tuple[KeySeat, float]]
    ) -> Iterator[Check]:
        """Of the longest key alone, or of the two longest as a pair of the shorter: what carries more."""
        longest = sorted(keys, key=lambda number: keys[number][1] - keys[number][0].length)[:2]
        steel, hub = self._shaft.material, self._hub_material(name, load)

        def checks(number: int, numbers: list[int]) -> list[Check]:
            key, uncovered = keys[numbers[-1]]
            joint = replace(self._joint(load, key), uncovered=uncovered, count=len(numbers))
            return list(joint.checks(f"key_{number}", f"Key {number}", shaft=steel, hub=hub))

        options = [longest[:count] for count in range(1, len(longest) + 1)]
        best = min(options, key=lambda numbers: max(check.utilisation for check in checks(0, numbers)))
        for number in sorted(best):
            yield from checks(number, best)

    def _press_fit(self, number: int, name: str, load: ShaftLoad) -> PressFitJoint | None:
        step, start, end = self._shaft.step_at(load.position)
        if not (load.width and step.fit):
            return None
        try:
            interference = interference_range(step.diameter, load.hub_fit, step.fit)
        except NotInTable as error:
            raise SpecError(f"requirements.loads[{number}].hub_fit: {error}") from error
        outer = load.hub_diameter or _HUB_DIAMETER * step.diameter
        if outer <= step.diameter:
            raise SpecError(
                f"requirements.loads[{number}].hub_diameter: Ø{outer:g} leaves no wall on a seat of "
                f"Ø{step.diameter:g}"
            )
        start, end = max(start, load.span[0]), min(end, load.span[1])
        if interference[0] <= 0:
            return None
        if not load.hub_diameter:
            self.assumptions.append(f"{name}: the hub is Ø{outer:g} outside.")
        return PressFitJoint(
            diameter=step.diameter,
            length=end - start,
            hub_diameter=outer,
            hub=self._hub_material(name, load),
            shaft=self._shaft.material,
            interference=interference,
            roughness=(peak_to_valley(_BORE_FINISH), peak_to_valley(step.finish)),
            bore=self._shaft.bore_at(end),
            friction=load.hub_friction,
        )

    def _hub_material(self, name: str, load: ShaftLoad) -> Material:
        if load.hub_material:
            return material(load.hub_material)
        self.assumptions.append(f"{name}: the hub is of the shaft's own steel.")
        return self._shaft.material


def _unheld(number: int, name: str, load: ShaftLoad) -> Check:
    cure = "a keyway under its hub, an interference fit" if load.width else "a width"
    return Checks(f"hub_{number}", name, "Every torque needs a checked key or press fit")(
        "torque_path",
        f"torque that reaches no key or press fit (give it {cure} or held_by)",
        (abs(load.torque), "at most", 0, "N·m"),
        "T = 0",
        Term("T", abs(load.torque), "N·m"),
    )
