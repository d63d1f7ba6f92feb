"""What can go wrong in a benchmark."""


class UsageError(Exception):
    """The benchmark cannot start."""


class RunError(Exception):
    """A solver failed, or wrote something that is not an answer."""


class DisagreementError(RunError):
    """The solvers gave different answers."""
