"""The kind of a spec, and its machine. Nothing here imports a CAD library until a machine is asked for."""

from typing import TYPE_CHECKING, Any

from machwright.sizing.registry import KINDS, AnyKind
from machwright.sizing.script import Script, ScriptSpec
from machwright.spec.base import Spec

if TYPE_CHECKING:
    from machwright.sizing.machine import Machine


def kind_of(spec: Spec) -> AnyKind | Script:
    return spec.script if isinstance(spec, ScriptSpec) else KINDS[spec.kind]


def machine_of(kind: AnyKind | Script) -> "Machine[Any, Any]":
    if isinstance(kind, Script):
        from machwright.sizing.scripted import ScriptedMachine

        return ScriptedMachine(kind)
    return kind.machine()
