"""The towing lug's sizing, as functions."""

from machwright.elements.pins.towing_lug import TowingLug, size_towing_lug

size_lug = size_towing_lug
lug_checks = TowingLug.pull_checks
