"""Random problems with a planted solution, checked by an evaluator that shares no code with rur.

`python -m tests.planted FIRST STOP` runs a range of seeds.
"""
