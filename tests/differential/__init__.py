"""Random small systems through every kernel, against an oracle that shares no code with rur.

`python -m tests.differential FIRST STOP` runs a range of seeds.
"""
