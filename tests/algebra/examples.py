"""The worked examples of Chenavier's course and of Elkadi and Mourrain's book, and a few more."""

SYSTEMS = {
    "curved-triple": ["y - x^2", "y^2 - x^3", "x^4"],
    "exercise-4-12": ["x^2 - x*y + y", "x^2*y - x^2 - y^2 + y"],
    "fat-point": ["x^2", "x*y", "y^2"],
    "four-roots": ["x^2 - y^2", "x*y - 1"],
    "origin-eleven": ["2x*y^2 + 5x^4", "2x^2*y + 5y^4"],
    "tangent-conics": ["2x^2 + y^2 + 3x*y - 2x - y", "3x^2 + 2y^2 + 6x*y"],
    "three-cubics": ["x^3 + y + z - 1", "x + y^3 + z - 1", "x + y + z^3 - 1"],
    "three-quadrics": ["x^2 + y + z - 1", "x + y^2 + z - 1", "x + y + z^2 - 1"],
    "two-conics": ["x^2 + 2x - x*y + 2y - 6", "3x^2 - 5x + 5 + x*y - 2y"],
    "two-double-points": ["13x^2 + 8x*y + 4y^2 - 8x - 8y + 2", "x^2 + x*y - x - 1/6"],
}
CURVE = ["x^2 + y^2 + z^2", "x*y*z - 1"]
