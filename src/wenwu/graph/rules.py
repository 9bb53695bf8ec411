"""Defines the rules about naming records and writing them out."""

from wenwu.findings import Rule, Severity
from wenwu.language import Text

KEY_REPEATED = Rule(
    "key-repeated",
    Severity.WARNING,
    Text("编号与另一条记录重复，两条都已保留", "Another record has this number; both are kept"),
    Text(
        "一件（套）文物一个编号。若是两件文物，请改正其中一个编号；若是同一件，请并为一行。",
        "Each object or set has one number. If these are two objects, correct one number; "
        "if they are one, make them one row.",
    ),
)
KEY_IN_OTHER_SOURCE = Rule(
    "key-in-other-source",
    Severity.VIOLATION,
    Text("数据集的另一个来源已有这个编号", "Another source of the dataset has this number"),
    Text(
        "若此文件是那个来源的新版本，请用 --replace 取代它；若是两件文物，请改正其中一个编号，"
        "或用 --allow-invalid 让两条都保留。",
        "If this file is a new version of that source, put it in its place with --replace. "
        "If these are two objects, correct one number, or keep both with --allow-invalid.",
    ),
)
RECORD_REPEATED = Rule(
    "record-repeated",
    Severity.WARNING,
    Text(
        "没有编号，且与另一条记录完全相同，两条都已保留",
        "A record with no number says the same as another; both are kept",
    ),
    Text(
        "若是两件文物，请分别填上总登记号；若是重复录入，请删去一行。",
        "If these are two objects, give each its registration number; if not, delete one row.",
    ),
)
CHARACTER_NOT_XML = Rule(
    "character-not-xml",
    Severity.WARNING,
    Text(
        "含有 XML 无法保存的控制字符，已用可见符号代替",
        "XML cannot hold a control character here, so a visible sign stands for it",
    ),
    Text(
        "请重新键入此格以去掉该字符，或改用 .ttl 输出，其中会原样保留。",
        "Retype the cell without the character, or write .ttl, which keeps it.",
    ),
)
