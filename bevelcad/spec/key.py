"""How a spec key is declared."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

STRAIGHT_FORMS = ("spherical-involute", "octoid", "back-cone", "normal-vector")
CUTTER_FORMS = ("face-milled", "face-hobbed")
CURVED_FORMS = (*CUTTER_FORMS, "herringbone")
_FAR = 100_000.0


@dataclass(frozen=True)
class Key:
    """`type` is one of length, module, angle, number, count, flag, choice, text, lengths, numbers,
    terms, points, fit, hardness, function, or a quantity of `units.py`.

    Limits of lengths are in mm. `forms` lists the tooth forms that use the key; empty means all.
    """

    type: str
    help: str
    low: float = -_FAR
    high: float = _FAR
    choices: tuple[str, ...] = ()
    forms: tuple[str, ...] = ()
    default: Any = None


def key(
    type: str,
    help: str,
    low: float = -_FAR,
    high: float = _FAR,
    *,
    default: Any = None,
    **more: Any,
) -> Any:
    return field(
        default=default, metadata={"key": Key(type, help, low, high, default=default, **more)}
    )


def size(help: str) -> Any:
    return key("length", help, 0.001)


def choice(
    help: str, *choices: str, default: str | None = None, forms: tuple[str, ...] = ()
) -> Any:
    return key("choice", help, choices=choices, default=default, forms=forms)


def section(kind: type, forms: tuple[str, ...] = ()) -> Any:
    return field(default_factory=kind, metadata={"section": kind, "forms": forms})
