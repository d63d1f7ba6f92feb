from rurcore._arrays import Indices
from rurcore._basis import Basis
from rurcore._circuit import Circuit

class Macaulay:
    def __init__(self, basis: Basis, rows: Indices) -> None: ...
    @property
    def circuit(self) -> Circuit: ...
    @property
    def free(self) -> Indices: ...
