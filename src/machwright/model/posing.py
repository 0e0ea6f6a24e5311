"""An assembly's tree as it stands in a pose, for formats that know no joints."""

from collections.abc import Mapping
from dataclasses import replace

from machwright.model.assembly import Assembly, Instance, Item
from machwright.model.motion import Path, Pose
from machwright.model.placement import Placement


def frozen_in(top: Assembly, pose: Pose, numbers: Mapping[Item, str]) -> tuple[Assembly, dict[Item, str]]:
    """The tree with its joints fixed in `pose`, and numbers in which each changed item keeps its own."""
    posture, renumbered = top.mechanism.at(pose), dict(numbers)
    nodes = {node.path: node for node in top.nodes}

    def frozen(item: Item, path: Path, body: Path, frame: Placement) -> Item:
        changed: Item
        if isinstance(item, Assembly):
            children = []
            for child, name in zip(item.children, item.child_names, strict=True):
                node = nodes[*path, name]
                placed = posture.moves[node.body] @ node.frame
                placement = frame.inverse() @ placed if _moves(child) else child.placement
                children.append(
                    Instance(frozen(child.item, node.path, node.body, placed), _rounded(placement))
                )
            moves = any(map(_moves, item.children)) or any(
                new.item is not old.item for new, old in zip(children, item.children, strict=True)
            )
            changed = replace(item, children=tuple(children), coordinates=()) if moves else item
        else:
            changed = item.posed(posture.poses[body])
        renumbered.setdefault(changed, numbers[item])
        return changed

    tree = frozen(top, (), (), Placement())
    assert isinstance(tree, Assembly)
    return tree, renumbered


def _moves(instance: Instance) -> bool:
    return bool(instance.joint or instance.moves_with)


def _rounded(placement: Placement) -> Placement:
    """So that two sub-assemblies that stand alike are equal, and stored once."""
    vectors = ((placement.origin, 8), (placement.x, 12), (placement.y, 12), (placement.z, 12))
    return Placement(*((round(x, n), round(y, n), round(z, n)) for (x, y, z), n in vectors))
