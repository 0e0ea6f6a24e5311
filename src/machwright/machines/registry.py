"""The kinds that a spec can name. Nothing here imports a CAD library until a machine is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Literal

from machwright.spec.base import Spec

if TYPE_CHECKING:
    from machwright.machines.machine import Machine


@dataclass(frozen=True)
class Kind:
    """`spec_path` and `machine_path` name two classes, each as "module:Class"."""

    name: str
    summary: str
    category: Literal["machine", "part"]
    prefix: str
    spec_path: str
    machine_path: str

    def spec_class(self) -> type[Spec]:
        spec_class: type[Spec] = resolve_name(self.spec_path)
        return spec_class

    def machine(self) -> "Machine[Any, Any]":
        machine: Machine[Any, Any] = resolve_name(self.machine_path)()
        return machine


def _own(name: str, summary: str, category: Literal["machine", "part"], prefix: str, stem: str) -> Kind:
    package = f"machwright.machines.{name.replace('-', '_')}"
    return Kind(
        name, summary, category, prefix, f"{package}.spec:{stem}Spec", f"{package}.machine:{stem}Machine"
    )


KINDS: Mapping[str, Kind] = {
    kind.name: kind
    for kind in (
        _own(
            "pile-driver",
            "Hydraulic vibratory pile driver, from its force and speed",
            "machine",
            "PD",
            "PileDriver",
        ),
        _own(
            "gantry-crane",
            "Service gantry crane with four hoists, from its load and its span",
            "machine",
            "GC",
            "GantryCrane",
        ),
        _own(
            "stone-crusher",
            "Vibrating stone crusher, from its stroke, speed, width and stone sizes",
            "machine",
            "SC",
            "StoneCrusher",
        ),
        _own(
            "post-driver",
            "Tractor attachment that drives vineyard posts, from the posts and its reach",
            "machine",
            "PO",
            "PostDriver",
        ),
        _own(
            "spring-rig",
            "Two nested bogie springs and their hydraulic test rig, from the vehicle's loads",
            "machine",
            "SR",
            "SpringRig",
        ),
        _own(
            "shaft", "Stepped shaft on two bearings, from its loads or its dimensions", "part", "SH", "Shaft"
        ),
        _own("frame", "Welded frame, from its nodes, members, supports and loads", "part", "FR", "Frame"),
        _own(
            "drum", "Grooved rope drum, from its rope force and lift or its dimensions", "part", "DR", "Drum"
        ),
        _own("eccentric", "Eccentric weight, solved for its moment", "part", "EC", "Eccentric"),
        _own(
            "telescope", "Nested tubes on slide pads, from their stroke and load", "part", "TE", "Telescope"
        ),
        _own("gear", "Involute spur gear, from its torque or its dimensions", "part", "GE", "Gear"),
        _own(
            "spring", "Compression spring, from its loads and space or its dimensions", "part", "SP", "Spring"
        ),
        _own(
            "spring-nest",
            "Two nested springs with a two-stage curve, on their seat",
            "part",
            "SN",
            "SpringNest",
        ),
    )
}
