"""A mapping from any source into a checked `Spec`."""

from __future__ import annotations

import dataclasses
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from bevelcad.errors import SpecError, nearest
from bevelcad.spec.rules import settle
from bevelcad.spec.schema import KEYS, MEMBERS, MM_PER_INCH, SIZE_KEYS, WRITTEN_KEYS, Spec
from bevelcad.spec.values import read_list, read_value, refuse


def fold(name: str) -> str:
    """Case, spaces, dashes and dots make no difference to a key."""
    return re.sub(r"[\s._\-]+", "_", unicodedata.normalize("NFKC", name).strip().lower())


_BY_FOLDED = {fold(name): name for name in (*WRITTEN_KEYS, "teeth")}
_SECTIONS = {fold(name.rpartition(".")[0]) for name in WRITTEN_KEYS if "." in name}


def canonical(name: str) -> str | None:
    """The dotted key that `name` spells, if any."""
    return _BY_FOLDED.get(fold(name))


def likely_key(name: str, cutoff: float = 0.6, among: Iterable[str] | None = None) -> str | None:
    """The key that `name` was probably meant to be."""
    by_folded = _BY_FOLDED if among is None else {fold(key): key for key in among}
    folded = fold(name)
    words = sorted(folded.split("_"))
    for known, key in by_folded.items():
        if sorted(known.split("_")) == words:
            return key
    # A right key in the wrong place: `bore` without its member, or `module` under [wheel].
    for known, key in by_folded.items():
        if key.count(".") == 1 and fold(key.partition(".")[2]) == folded:
            return key
        is_under_table = folded.removesuffix(f"_{known}") in _SECTIONS and folded not in _SECTIONS
        if "." not in key and is_under_table:
            return key
    guess = nearest(folded, by_folded, cutoff)
    return by_folded[guess] if guess else None


def leaves(values: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for part, value in values.items():
        name = f"{prefix}{part}"
        if not isinstance(value, Mapping):
            yield name, value
        elif value and prefix.count(".") < 4:
            yield from leaves(value, f"{name}.")
        elif fold(name) == "contact":
            # An empty [contact] asks for the default designed contact.
            yield "contact.order", 2
        elif fold(name) not in _SECTIONS:
            yield name, value


def flatten(values: Mapping[Any, Any]) -> dict[str, Any]:
    """Values by dotted key, from nested tables, dotted names or both. None stands for a key left
    out.
    """
    flat: dict[str, Any] = {}
    for name, value in leaves(values):
        key = canonical(name)
        if key is None:
            if fold(name) in _SECTIONS:
                if value is None:
                    continue
                example = next(
                    known for known in WRITTEN_KEYS if fold(known).startswith(fold(name) + "_")
                )
                raise refuse(name, value, f"expected a table of keys, such as {example}")
            guess = likely_key(name)
            advice = (
                f"Did you mean {guess!r}?" if guess else "`bevelcad keys` lists the allowed ones."
            )
            raise SpecError(f"unknown key {name!r}. {advice}", name, "unknown key")
        if value is None:
            continue
        for target, item in _spread_teeth(value) if key == "teeth" else [(key, value)]:
            if target in flat:
                raise refuse(target, item, f"given twice; it is already {flat[target]!r}")
            flat[target] = item
    return _spread_both(flat)


def _spread_both(flat: dict[str, Any]) -> dict[str, Any]:
    """A member's own key wins over the one for both."""
    own = {name: value for name, value in flat.items() if not name.startswith("both.")}
    shared = {
        name.replace("both", member, 1): value
        for name, value in flat.items()
        for member in MEMBERS
        if name not in own
    }
    return shared | own


def _spread_teeth(value: Any) -> list[tuple[str, Any]]:
    counts = (
        re.split(r"[\s,;/:]+", value.strip("[]() "))
        if isinstance(value, str)
        else read_list("teeth", value)
    )
    if len(counts) > 2:
        raise refuse(
            "teeth", value, "expected the pinion's and the wheel's count, such as [20, 40]"
        )
    return list(zip(("pinion.teeth", "wheel.teeth"), counts, strict=False))


def _assemble(kind: type, values: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    arguments = {}
    for item in dataclasses.fields(kind):
        if section := item.metadata.get("section"):
            arguments[item.name] = section(**_assemble(section, values, f"{prefix}{item.name}."))
        elif prefix + item.name in values:
            arguments[item.name] = values[prefix + item.name]
    return arguments


def parse_spec(values: Mapping[Any, Any]) -> Spec:
    flat = flatten(values)
    unit = MM_PER_INCH if read_value("units", flat.get("units", "mm")) == "inch" else 1.0
    given = {name: read_value(name, value, unit) for name, value in flat.items()}
    return Spec(**_assemble(Spec, settle(given)), given=given)


def in_spec_units(given: Mapping[str, Any]) -> dict[str, Any]:
    """Checked values, whose lengths are in mm, as a spec would state them."""
    if given.get("units") != "inch":
        return dict(given)

    def convert(type: str, value: Any) -> Any:
        if type in ("lengths", "points"):
            return [convert("length" if type == "lengths" else "lengths", item) for item in value]
        return float(f"{value / MM_PER_INCH:.14g}") if type == "length" else value

    return {name: convert(KEYS[name].type, value) for name, value in given.items()}


def overridden(values: Mapping[Any, Any], changes: Mapping[Any, Any]) -> dict[str, Any]:
    """`values` with `changes` on top. A new size replaces the old one, whichever key stated it."""
    base = flatten(values)
    top = flatten(changes)
    sizes = set(SIZE_KEYS)
    return {
        name: value for name, value in base.items() if not (name in sizes and sizes & top.keys())
    } | top
