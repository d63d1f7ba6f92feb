"""Deciding conditions exactly. Balls show a sign, and Liouville's inequality shows a zero."""

from rur._points.conditions.evaluation import Evaluation, Undefined
from rur._points.conditions.selection import meets, sign_at
from rur._points.conditions.shapes import check_decidable

__all__ = ["Evaluation", "Undefined", "check_decidable", "meets", "sign_at"]
