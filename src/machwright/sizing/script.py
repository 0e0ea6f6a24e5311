"""A machine that one Python function describes. It needs no package, entry point or spec file."""

import inspect
import re
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, get_type_hints

from pydantic import create_model

from machwright.errors import DescriptionError
from machwright.spec.base import Spec, Table

Describe = Callable[..., object]


class ScriptSpec(Spec):
    """It carries its kind, which no registry knows."""

    script: ClassVar["Script"]


@dataclass(frozen=True)
class Script:
    """`describe` takes a `Design`, and may take a second argument whose type is a `Table`: its duty."""

    describe: Describe
    title: str = ""

    category = "machine"

    @property
    def name(self) -> str:
        words = re.findall(r"[a-z0-9]+", getattr(self.describe, "__name__", "").lower())
        return "-".join(words) or "machine"

    @property
    def summary(self) -> str:
        return self.title or self.name.replace("-", " ").capitalize()

    @property
    def prefix(self) -> str:
        words = self.name.upper().split("-")
        return ("".join(word[0] for word in words) if len(words) > 1 else words[0])[:2]

    @cached_property
    def file(self) -> str:
        """As errors name it."""
        code = getattr(inspect.unwrap(self.describe), "__code__", None)
        return Path(code.co_filename).name if code else self.name

    def spec_class(self) -> type[Spec]:
        return self._spec_class

    def line_of(self, error: BaseException) -> str:
        """Where the script's own code was when `error` was raised: "line 12: "."""
        lines = [
            at.lineno
            for at in traceback.extract_tb(error.__traceback__)
            if Path(at.filename).name == self.file
        ]
        return f"line {lines[-1]}: " if lines else ""

    @cached_property
    def _spec_class(self) -> type[Spec]:
        fields: dict[str, Any] = {"kind": (str, self.name)}
        if duty := self._duty():
            fields["requirements"] = (duty, {})
        model = create_model("ScriptSpec", __base__=ScriptSpec, **fields)
        model.script = self
        return model

    def _duty(self) -> type[Table] | None:
        parameters = inspect.signature(self.describe).parameters.values()
        needed = [one.name for one in parameters if one.default is one.empty]
        if len(needed) == 1:
            return None
        duty = get_type_hints(self.describe).get(needed[1]) if len(needed) == 2 else None
        if not (isinstance(duty, type) and issubclass(duty, Table)):
            raise DescriptionError(
                f"{self.file}: a machine's function takes a Design, and may take its duty as a second "
                f"argument whose type is a subclass of Table. This one takes ({', '.join(needed)})"
            )
        return duty
