"""`python -m rur`."""

import sys

from rur._cli import main

if __name__ == "__main__":
    sys.exit(main())
