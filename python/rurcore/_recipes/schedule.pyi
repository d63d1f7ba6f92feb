from rurcore._arithmetic.arrays import Indices

def schedule(
    multiples: Indices, targets: Indices, row_count: int, gate_count: int
) -> tuple[Indices, Indices]: ...
