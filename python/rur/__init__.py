"""An exact solver for systems of polynomial equations with finitely many solutions."""
