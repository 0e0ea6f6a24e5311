"""Specs as editors save them, and amounts as people type them."""

import pytest

from machwright import SpecError, load_spec
from machwright.spec.units import amount_in

SPEC = '# Čelik\nkind = "pile-driver"\n\n[requirements]\nspeed = 1600\n[document]\ntitle = "Größe"\n'


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    (tmp_path / "a.toml").write_bytes(SPEC.replace("\n", line_end).encode(encoding))
    spec = load_spec(tmp_path / "a.toml")
    assert (spec.requirements.speed, spec.document.title) == (1600, "Größe")


def test_a_named_code_page(tmp_path):
    (tmp_path / "a.toml").write_bytes(SPEC.replace("Größe", "Žabić").encode("cp1250"))
    assert load_spec(tmp_path / "a.toml", encoding="cp1250").document.title == "Žabić"


def test_letter_case():
    assert (
        load_spec({"Kind": "Pile-Driver", "REQUIREMENTS": {"Speed": "1600 RPM"}}).requirements.speed == 1600
    )
    with pytest.raises(SpecError, match="speed: is given twice"):
        load_spec({"kind": "pile-driver", "requirements": {"Speed": 1500, "speed": 1600}})


@pytest.mark.parametrize(
    ("text", "unit", "amount"),
    [
        ("67,2 t", "kg", 67_200),
        ("1 570 rpm", "rpm", 1570),
        ("26 Hz", "rpm", 1560),
        ("1570 1/min", "rpm", 1570),
        ("33.7 kgm", "kg*m", 33.7),
        ("24 in", "mm", 609.6),
    ],
)
def test_amounts(text, unit, amount):
    assert amount_in(text, unit) == amount
