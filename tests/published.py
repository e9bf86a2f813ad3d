"""Published figures, from public transcriptions of the named sources. Pairs of values are [pinion,
wheel].
"""

# KHK, gear technical reference: 20/40 teeth, module 3, face 22.
KHK = {
    "standard": {
        "pitch_angle": [26.56505, 63.43495],
        "outer_cone_distance": [67.08204, 67.08204],
        "outer_addendum": [3.0, 3.0],
        "outer_dedendum": [3.75, 3.75],
        "face_angle": [29.12569, 65.99559],
        "root_angle": [23.36545, 60.23535],
        "outside_diameter": [65.3666, 122.6833],
        "apex_to_crown": [58.6584, 27.3167],
        "inner_tip_diameter": [43.9292, 82.4485],
    },
    "gleason": {
        "outer_addendum": [4.035, 1.965],
        "outer_dedendum": [2.529, 4.599],
        "face_angle": [30.48699, 65.59398],
        "root_angle": [24.40602, 59.51301],
        "outside_diameter": [67.2180, 121.7575],
        "apex_to_crown": [58.1955, 28.2425],
        "inner_tip_diameter": [44.8425, 81.6609],
    },
}
# By template: ISO 23509:2016 annex F, method 0; and the 8/31 curvature-correction example.
BLANKS = {
    "spiral": {
        "pitch_angle": [19.747, 70.253],
        "outer_cone_distance": [93.973, 93.973],
        "mean_addendum": [4.836, 1.591],
        "mean_dedendum": [2.394, 5.639],
        "outer_addendum": [6.281, 2.064],
        "outer_dedendum": [2.867, 7.085],
        "face_angle": [26.240, 72.387],
        "root_angle": [17.613, 63.760],
        "outer_spiral_angle": [36.846, 36.846],
        "inner_spiral_angle": [33.946, 33.946],
        "mean_normal_thickness": [6.465, 3.511],
        "mean_chordal_thickness": [6.458, 3.511],
        "mean_chordal_addendum": [4.955, 1.592],
        "outside_diameter": [75.324, 178.288],
        "inner_tip_diameter": [52.719, 129.835],
        "apex_to_crown": [86.324, 29.808],
    },
    "designed-contact": {
        "pitch_angle": [14.47029, 75.52971],
        "outer_cone_distance": [88.523, 88.523],
        "root_angle": [12.08075, 70.50307],
        "face_angle": [19.49693, 77.91925],
    },
}
# McMaster-Carr stock gears: the pair; the wheel's bore, hub and mounting distance; its outside
# diameter.
CATALOGUE = {
    "2515N336": ({"module": 1, "teeth": (20, 40)}, 8, 25, 22, 40.6),
    "2810N2": ({"module": 0.8, "teeth": (20, 20)}, 5, 12, 16, 17.1),
    "6529K58": ({"module": 1.5, "teeth": (20, 20), "shaft_angle": 60}, 8, 25, 40, 32.6),
    "2600N5": ({"module": 2, "teeth": (20, 20)}, 15, 34, 37, 42.8),
    "2600N15": ({"module": 2, "teeth": (30, 30)}, 15, 45, 50, 62.8),
}


def _settings(*values):
    names = (
        "point_radius blade_angle radial_setting cradle_angle machine_root_angle ratio_of_roll "
        "blank_offset"
    )
    return dict(zip([*names.split(), "centre_to_back", "sliding_base"], values, strict=False))


# NASA CR-191009 (Bibel, Reddy and Kumar, 1994), in inches: 12/36 teeth, mean cone distance 3.191,
# face 1.
NASA_SETTINGS = {
    ("pinion", "concave"): _settings(
        2.96562137806,
        18.045669752,
        2.94780202969,
        -63.9420304635,
        16.86666664,
        3.24269853555,
        0.154575896,
        -0.04023061648,
        0.01167273203,
    ),
    ("pinion", "convex"): _settings(
        3.071306157,
        24.337423854,
        2.80104946,
        -53.9259945467,
        16.86666664,
        3.10517680744,
        -0.17426159493,
        0.05414291297,
        -0.01570932214,
    ),
    ("wheel", "concave"): _settings(
        3.0325, 22.0, 2.85995004691, 59.2342023, 67.6833332667, 1.0516744445
    ),
    ("wheel", "convex"): _settings(
        2.9675, 22.0, 2.85995004691, 59.2342023, 67.6833332667, 1.0516744445
    ),
}
NASA_POINTS = {
    ("pinion", "concave"): [0.79481858933, 0.15187718765, 2.56557300927],
    ("pinion", "convex"): [0.70934631784, 0.38939834545, 2.56557300927],
    ("wheel", "concave"): [2.47443396742, -0.33956533274, 0.98563587985],
    ("wheel", "convex"): [2.48732899688, -0.22654477612, 0.98563587985],
}
# The concave flank of the 8/31 example's pinion, in mm, with the cradle angle's sign chosen for its
# left hand.
PINION_8_31 = _settings(
    74.58845, 18.75, 66.48386, -69.39847, 12.08075, 3.78497, 0.2948677, -2.942198, 0.616
)
