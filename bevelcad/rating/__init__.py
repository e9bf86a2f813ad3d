"""Load capacity by ISO 10300, method B1, as public implementations have it.

Units are mm, N, N/mm², N m, rpm and m/s, with deviations and roughness in µm and angles in radians.
"""
