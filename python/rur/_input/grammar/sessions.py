"""What surrounds a call that was copied from a session: prompts, and other programs' comments."""

import re

_CALL = r"(?:olve\w{0,12}|Reduce|algsys) ?[(\[]"
_PROMPT = r">+|julia>|sage:|In ?\[\d+\]:=?|\(%i\d+\)"
_MATHEMATICA_COMMENT = r"\(\*(?:(?!\(\*)[\s\S])*?\*\)"
_MAXIMA_SIGN = r"%(?=pi\b)"
_MATLAB_MARKS = r"%.*|\.(?=[*/^])"  # a comment, and the dot of x.^2
_MATLAB_CONTINUATION = r"\.\.\..*\n?"


def without_marks(text: str) -> str:
    """Spaces take their place, so that columns stay. A text with no call is left as it is."""
    if not (("olve" in text or "Reduce" in text or "algsys" in text) and re.search(_CALL, text)):
        return text
    marks = [_MATHEMATICA_COMMENT, _MAXIMA_SIGN]
    if re.match(rf"\s*(?:{_PROMPT})", text):
        marks.append(rf"(?m:^ *(?:{_PROMPT}|\.\.\.))")
    if re.search(r"\bsyms [A-Za-z]", text):
        marks = [_MATLAB_MARKS, _MATLAB_CONTINUATION, *marks]
    return re.sub("|".join(marks), lambda mark: " " * len(mark[0]), text)
