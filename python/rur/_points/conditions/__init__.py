"""Deciding conditions exactly. Balls show a sign, and Liouville's inequality shows a zero."""

from rur._points.conditions.evaluation import ABS_IS_REAL, Evaluation, Undefined
from rur._points.conditions.selection import meets, sign_at
from rur._points.conditions.shapes import check_decidable

__all__ = ["ABS_IS_REAL", "Evaluation", "Undefined", "check_decidable", "meets", "sign_at"]
