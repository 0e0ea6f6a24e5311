"""The spring's spec."""

from typing import Literal

from machwright.elements.springs.choices import SpringChoices, SpringRequirements
from machwright.spec.base import Spec


class SpringSpec(Spec):
    """A compression spring with closed and ground ends."""

    kind: Literal["spring"] = "spring"
    requirements: SpringRequirements = SpringRequirements()
    choices: SpringChoices = SpringChoices()
