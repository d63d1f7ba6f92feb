from tests import seeds
from tests.differential.comparison import compare

if __name__ == "__main__":
    seeds.run(compare, "systems")
