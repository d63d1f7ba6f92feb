from tests import seeds
from tests.planted.checks import check

if __name__ == "__main__":
    seeds.run(check, "problems")
