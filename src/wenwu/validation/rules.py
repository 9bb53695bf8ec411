"""The rules under which the results of a user's own shapes are reported."""

from wenwu.findings import Rule, Severity
from wenwu.language import Text

_REMEDY = Text(
    "这是 --shapes 指定的本馆规则，请按该规则给出的说明修改。",
    "This comes from the shapes given with --shapes. Follow their message.",
)

SHAPE_VIOLATION = Rule(
    "shape-violation",
    Severity.VIOLATION,
    Text("不符合自定规则", "One of your own shapes is violated"),
    _REMEDY,
)
SHAPE_WARNING = Rule(
    "shape-warning",
    Severity.WARNING,
    Text("自定规则的警告", "One of your own shapes gives a warning"),
    _REMEDY,
)
SHAPE_INFO = Rule(
    "shape-info",
    Severity.INFO,
    Text("自定规则的提示", "One of your own shapes gives advice"),
    _REMEDY,
)
