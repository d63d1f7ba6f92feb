"""The packages that rur can do without."""

from importlib import import_module

from rur._errors import Error


def require(package: str, extra: str, purpose: str) -> None:
    try:
        import_module(package)
    except ImportError as reason:
        raise Error(
            f'{purpose} needs the extra "{extra}" ({reason}): pip install {package}'
        ) from None
