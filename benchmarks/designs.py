"""Seeded random designs. Each depends on its seed and number alone, so that any one can be run
again.
"""

from __future__ import annotations

import math
import random
from typing import Any

FORMS = ("spherical-involute", "octoid", "back-cone", "normal-vector", "face-milled", "face-hobbed")


def _spread(rng: random.Random, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def ordinary(rng: random.Random, form: str) -> dict[str, Any]:
    """A pinion of 12 teeth or more, a ratio up to 5, and everything else left to its default."""
    pinion = round(_spread(rng, 12, 60))
    spec = {"form": form, "module": round(_spread(rng, 0.3, 30), 2), "pinion.teeth": pinion}
    if form == "face-milled" and rng.random() < 0.3:
        spec["kind"] = "zerol"
    return spec | {"wheel.teeth": min(round(pinion * _spread(rng, 1, 5)), 200)}


def _keyway(diameter: float) -> dict[str, Any]:
    is_standard = 6 < diameter <= 500
    return (
        {"keyway": True}
        if is_standard
        else {"keyway_width": diameter / 4, "keyway_depth": diameter / 10}
    )


def _body(rng: random.Random, diameter: float, module: float) -> dict[str, Any]:
    def share(low: float, high: float) -> float:
        return round(diameter * rng.uniform(low, high), 2)

    style = rng.choice(["plain", "bore", "hub", "hub", "shaft", "ring"])
    body = dict[str, Any]()
    if style == "shaft":
        body = {
            "shaft_diameter": share(0.25, 0.55),
            "shaft_length": share(0.6, 1.5),
        }
        body |= _keyway(body["shaft_diameter"]) if rng.random() < 0.4 else {}
    elif style == "ring":
        body = {
            "bore": share(0.15, 0.3),
            "bolt_circle": share(0.42, 0.55),
            "bolt_count": rng.randint(3, 10),
        }
        body |= {"bolt_diameter": share(0.03, 0.06)} | (
            {"bolt_depth": module} if rng.random() < 0.5 else {}
        )
    elif style != "plain":
        bore = share(0.12, 0.33)
        body = {"bore": bore} | rng.choice(
            [{}, _keyway(bore), {"d_flat": round(bore * rng.uniform(0.8, 0.95), 3)}]
        )
        if style == "hub":
            body |= {"hub_diameter": share(0.45, 0.7)} | rng.choice(
                [{}, {"set_screw": round(bore * 0.3, 3)}]
            )
        if rng.random() < 0.3:
            body["bore_chamfer"] = round(0.15 * module, 3)
    if rng.random() < 0.3:
        body["chamfer"] = round(0.2 * module, 3)
    return body | ({"front": "recessed"} if rng.random() < 0.25 else {})


def varied(rng: random.Random, form: str) -> dict[str, Any]:
    """From the whole range, with no regard for whether the values suit each other."""
    pinion = round(_spread(rng, 6, 60) if rng.random() < 0.97 else rng.uniform(60, 200))
    module = _spread(rng, 0.3, 30)
    module = round(module, 2)
    wheel = min(round(pinion * _spread(rng, 1, 10)), 200)
    spec: dict[str, Any] = {
        "form": form,
        "module": module,
        "pinion.teeth": pinion,
        "wheel.teeth": wheel,
    }

    def sometimes(chance: float, key: str, value: Any) -> None:
        if rng.random() < chance:
            spec[key] = round(value, 4) if isinstance(value, float) else value

    # Past this angle the wheel is an internal gear, and a refusal tests nothing new.
    widest = math.degrees(math.acos(-pinion / wheel)) + 3
    sometimes(0.5, "shaft_angle", rng.uniform(30, min(widest, 150)))
    sometimes(0.6, "pressure_angle", rng.uniform(14.5, 30))
    sometimes(0.3, "profile_shift", rng.uniform(-0.1, 0.6))
    sometimes(0.2, "thickness_shift", rng.uniform(-0.05, 0.1))
    sometimes(0.3, "proportions", rng.choice(["standard", "gleason", "iso23509"]))
    sometimes(0.15, "fillet_factor", rng.uniform(0.05, 0.3))
    sometimes(
        0.2, "face_width", module * min(math.hypot(pinion, wheel) / 2 * rng.uniform(0.15, 0.35), 12)
    )
    sometimes(0.2, "origin", "back-face")
    for name in ("lengthwise", "profile", "tip_relief"):
        sometimes(0.15, f"crowning.{name}", module * rng.uniform(0.001, 0.012))
    sometimes(0.2, "contact.order", rng.choice([2, 2, 4]))
    if form.startswith("face"):
        sometimes(0.9, "spiral_angle", rng.uniform(0, 45))
        sometimes(0.5, "hand", "right")
    if form != "face-hobbed":
        tapers = [
            "apex",
            "standard",
            "uniform",
            *(["duplex", "tilted-root"] if form == "face-milled" else []),
        ]
        sometimes(0.25, "taper", rng.choice(tapers))
    if form == "normal-vector":
        beta = [
            spec.get("pressure_angle", 20),
            round(rng.uniform(-0.2, 0.2) / module, 4),
            round(rng.uniform(-5, 17), 2),
        ]
        sometimes(1, "normal_vector.beta", beta)
    for name, teeth in (("pinion", pinion), ("wheel", wheel)):
        spec |= {
            f"{name}.{key}": value for key, value in _body(rng, module * teeth, module).items()
        }
    return spec


def design(seed: int, number: int) -> tuple[dict[str, Any], bool]:
    """The spec, and whether it is an ordinary one: a quarter are."""
    rng = random.Random(f"{seed}/{number}")
    form = FORMS[number % 6]
    is_ordinary = number // 6 % 4 == 0
    return (ordinary if is_ordinary else varied)(rng, form), is_ordinary
