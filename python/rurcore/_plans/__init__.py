"""The cheapest way to repeat a prediction at further primes, and its stored form."""

from rurcore._plans.archive import plan_arrays, plan_from
from rurcore._plans.plan import Plan, plan_images

__all__ = ["Plan", "plan_arrays", "plan_from", "plan_images"]
