"""What the contracts of `lint-imports` cannot say."""

import importlib
import inspect

import grimp
import pytest

from machwright import elements


def test_no_files_import_each_other():
    graph = grimp.build_graph("machwright", cache_dir=None)
    rings = [
        chain
        for module in graph.modules
        for imported in graph.find_modules_directly_imported_by(module)
        if module < imported and (chain := graph.find_shortest_chain(imported, module))
    ]
    assert rings == []


@pytest.mark.parametrize("name", elements.__all__)
def test_an_elements_public_names_load_and_are_documented(name):
    package = importlib.import_module(f"machwright.elements.{name}")
    public = {each: getattr(package, each) for each in package.__all__}
    assert public
    defined = {each: one for each, one in public.items() if inspect.isclass(one) or inspect.isfunction(one)}
    # A dataclass without a docstring gets its signature as one.
    assert [each for each, one in defined.items() if (one.__doc__ or f"{each}(").startswith(f"{each}(")] == []
