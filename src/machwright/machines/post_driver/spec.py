"""The post driver's spec."""

from typing import Literal

from machwright.machines.post_driver.choices import Choices
from machwright.machines.post_driver.requirements import Requirements
from machwright.spec.base import Spec


class PostDriverSpec(Spec):
    """A tractor attachment that drives vineyard posts."""

    kind: Literal["post-driver"] = "post-driver"
    requirements: Requirements = Requirements()
    choices: Choices = Choices()
