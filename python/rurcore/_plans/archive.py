"""A plan as named arrays of integers, and back. Checkpoints hold these, so the names are fixed."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rurcore._plans.plan import Plan
from rurcore._quotient import QuotientRecipe
from rurcore._recipes import Circuit, Families, NormalForms, Recipe, Step

_Arrays = Mapping[str, NDArray[Any]]

_CIRCUIT = "blocks", "members", "targets", "inputs", "gates", "outputs"
_FAMILIES = "rows", "columns", "ends"


def plan_arrays(plan: Plan) -> _Arrays:
    """Without Newton's method, which is quickly planned again."""
    quotient = plan.quotient
    values: dict[str, object] = {
        "form": [hex(c) for c in plan.form],
        "is_adjoined": plan.is_adjoined,
        "order": plan.order or 0,
        "distinct": plan.distinct,
        "weight_count": plan.recipe.weight_count,
        "step_count": len(plan.recipe.steps),
        "degree": quotient.degree,
        "linear_count": quotient.linear_count,
        "coordinates": quotient.coordinates,
        "variables": list(quotient.products),
        "products": list(quotient.products.values()),
        "columns": quotient.columns,
        "monomials": quotient.normal_forms.monomials,
        **_parts("border", _CIRCUIT, quotient.normal_forms.circuit),
    }
    for i, step in enumerate(plan.recipe.steps):
        values[f"step{i}.pivots"] = step.pivots
        values |= _parts(f"step{i}", _CIRCUIT, step.circuit)
        values |= _parts(f"step{i}", _FAMILIES, step.families)
    return {name: np.asarray(value) for name, value in values.items()}


def plan_from(arrays: _Arrays) -> Plan:
    """Raises ValueError for arrays that would lead the kernels out of bounds."""
    steps = [_step(arrays, f"step{i}") for i in range(int(arrays["step_count"]))]
    recipe = Recipe(tuple(steps), int(arrays["weight_count"]))
    border = _circuit(arrays, "border")
    if not (recipe.is_well_formed() and border.is_well_formed(recipe.weight_count)):
        raise ValueError("an index is out of range")
    quotient = QuotientRecipe(
        int(arrays["degree"]),
        int(arrays["linear_count"]),
        arrays["coordinates"],
        dict(zip(arrays["variables"].tolist(), arrays["products"], strict=True)),
        NormalForms(border, arrays["monomials"]),
        arrays["columns"],
    )
    form = tuple(int(c, 16) for c in arrays["form"].tolist())
    order, distinct = int(arrays["order"]) or None, int(arrays["distinct"])
    return Plan(recipe, quotient, form, bool(arrays["is_adjoined"]), order, distinct)


def _parts(prefix: str, names: tuple[str, ...], whole: Circuit | Families) -> dict[str, object]:
    """The arguments of its constructor."""
    arguments = whole.__reduce__()[1]
    return {f"{prefix}.{name}": value for name, value in zip(names, arguments, strict=True)}


def _step(arrays: _Arrays, prefix: str) -> Step:
    pivots, *families = (_native(arrays, prefix, name, np.int32) for name in ("pivots", *_FAMILIES))
    return Step(_circuit(arrays, prefix), pivots, Families(*families))


def _circuit(arrays: _Arrays, prefix: str) -> Circuit:
    blocks, members, targets = (_native(arrays, prefix, name, np.uint32) for name in _CIRCUIT[:3])
    inputs, gates, outputs = (int(arrays[f"{prefix}.{name}"]) for name in _CIRCUIT[3:])
    return Circuit(blocks.reshape(-1, 4), members.reshape(-1, 3), targets, inputs, gates, outputs)


def _native(arrays: _Arrays, prefix: str, name: str, kind: type[np.integer[Any]]) -> NDArray[Any]:
    return np.ascontiguousarray(arrays[f"{prefix}.{name}"], kind)
