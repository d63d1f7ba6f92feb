from rurcore._arithmetic.arrays import Indices
from rurcore._groebner.basis import Basis
from rurcore._recipes.circuit import Circuit

class Macaulay:
    def __init__(self, basis: Basis, rows: Indices) -> None: ...
    @property
    def circuit(self) -> Circuit: ...
    @property
    def free(self) -> Indices: ...
