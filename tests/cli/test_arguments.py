"""The command line."""

import pytest

from rur._cli.arguments import parse


@pytest.mark.parametrize("formula", ["-x+1", "-x", "-e+1", "-2*x=y", "--x+1", "-h^2"])
def test_a_formula_may_start_with_a_minus_sign(formula):
    options = parse(["solve", "-e", formula, "--where", formula, "--form", formula, "--json"])
    assert (options.equations, options.where, options.form) == ([formula], [formula], formula)
    assert options.json


@pytest.mark.parametrize("option", ["--json", "--points=real", "-o"])
def test_a_missing_formula_is_reported(option, capsys):
    with pytest.raises(SystemExit):
        parse(["solve", "-e", option])
    assert "expected one argument" in capsys.readouterr().err
