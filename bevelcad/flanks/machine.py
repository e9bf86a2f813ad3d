"""Face-milled flanks from the settings of a cradle machine."""

from __future__ import annotations

import cmath
import dataclasses
import math
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from bevelcad.blank.cones import Array, Cone
from bevelcad.errors import SpecError
from bevelcad.flanks.envelope import Motion, conjugate
from bevelcad.flanks.surface import Points, Surface, vector
from bevelcad.spec.schema import Spec


@dataclass(frozen=True)
class Settings:
    """Complete settings for one flank, in mm and degrees."""

    point_radius: float
    blade_angle: float
    radial_setting: float
    cradle_angle: float
    machine_root_angle: float
    ratio_of_roll: float
    blank_offset: float = 0.0
    centre_to_back: float = 0.0
    sliding_base: float = 0.0
    modified_roll_c: float = 0.0
    modified_roll_d: float = 0.0

    def root_depth(self, cone: Cone, distance: float) -> float:
        """The dedendum that the blade tips leave at a cone distance."""
        root = math.radians(self.machine_root_angle)
        lift = self.sliding_base + self.centre_to_back * math.sin(root)
        return distance * math.tan(cone.pitch_angle - root) - lift / math.cos(cone.pitch_angle - root)


def settings_for(spec: Spec, cone: Cone, sense: int) -> Settings | None:
    """A flank's own table, on top of the keys that its member gives for both flanks."""
    tables = (f"{cone.name}.machine", f"{cone.name}.machine.{cone.flank_name(sense)}")
    fields = dataclasses.fields(Settings)
    found = {f.name: spec.given[key] for table in tables for f in fields if (key := f"{table}.{f.name}") in spec.given}
    missing = [f.name for f in fields if f.default is dataclasses.MISSING and f.name not in found]
    if found and missing:
        raise SpecError(f"{tables[1]} lacks {', '.join(missing)}; give them there or in {tables[0]}", tables[1])
    return Settings(**found) if found else None


def is_spread_blade(concave: Settings, convex: Settings) -> bool:
    """Whether one cutter makes both flanks in one pass, and so fixes the tooth thickness."""
    blade = {"point_radius": concave.point_radius, "blade_angle": concave.blade_angle}
    return concave.point_radius != convex.point_radius and dataclasses.replace(convex, **blade) == concave


def machine_flank(settings: Settings, cone: Cone, sense: int) -> Surface:
    """In the machine's work frame. The cradle has y and z reversed, as the envelope solver sees a crown gear."""
    outside = 1 if sense == cone.hand else -1
    blade, root = math.radians(settings.blade_angle), math.radians(settings.machine_root_angle)
    centre = cmath.rect(settings.radial_setting, -math.radians(settings.cradle_angle))
    towards_mean = cmath.rect(1.0, cmath.phase(cone.mean_cone_distance - centre))
    # Turn of the cutter for each mm of cone distance.
    rate = -1 / (settings.point_radius * towards_mean.imag)
    pitch_depth = settings.root_depth(cone, cone.mean_cone_distance)

    def cutter(lengthwise: Array, up: Array) -> Points:
        depth, spoke = pitch_depth - up, towards_mean * np.exp(1j * rate * lengthwise)
        point = centre + (settings.point_radius + outside * depth * math.tan(blade)) * spoke
        position, across = vector(point.real, point.imag, depth), outside * math.cos(blade) * spoke
        return Points(position, vector(across.real, across.imag, 0 * position[2] - math.sin(blade)))

    back, ratio = settings.centre_to_back, settings.ratio_of_roll
    origin = (back * math.cos(root), settings.blank_offset, -settings.sliding_base - back * math.sin(root))
    modified = Polynomial([0.0, 0.0, ratio * settings.modified_roll_c, -ratio * settings.modified_roll_d])
    return conjugate(cutter, Motion(root + math.pi / 2, ratio, modified if modified.coef.any() else None, origin))
