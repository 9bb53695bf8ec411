"""The faults that are found while a file is read."""

from wenwu.findings import Rule, Severity
from wenwu.language import Text

COLUMN_UNKNOWN = Rule(
    "column-unknown",
    Severity.WARNING,
    Text("未能识别的列，其内容未转换", "A column was not recognised, and was left out"),
    Text(
        "把表头改为规范中的标签，或在映射文件中指定。如需原样保留，请在表头前加“本地字段：”"
        "或使用 --keep-unmapped。不应公开的列无须处理。",
        "Change the header to one of the standard's labels, or name it in a mapping. To carry it "
        "as it is, put “local field:” before the header or use --keep-unmapped. "
        "A private column needs nothing.",
    ),
)
COLUMN_AMBIGUOUS = Rule(
    "column-ambiguous",
    Severity.WARNING,
    Text("表头可能指多个著录项", "A header could mean several terms"),
    Text(
        "把表头改为所指著录项的完整标签，如把“时间”改为“出土时间”。",
        "Change the header to the full label of the term that is meant, "
        "such as “excavation date” for “date”.",
    ),
)
COLUMN_UNHEADED = Rule(
    "column-unheaded",
    Severity.WARNING,
    Text("有内容的列没有表头", "A column has values but no header"),
    Text(
        "给这一列加上表头。如果只有个别行如此，请检查该行是否多了分隔符或与下一行连在了一起。",
        "Give the column a header. If only a few rows reach it, look in them for a stray "
        "separator or two rows run together.",
    ),
)
COLUMN_KEPT = Rule(
    "column-kept",
    Severity.INFO,
    Text("未能识别的列已作为本地字段保留", "A column was not recognised, and is a local field"),
    Text(
        "请确认这一列可以公开；否则在映射文件的 ignore 中列出。",
        "Check that the column may be made public. If not, list it under ignore in a mapping.",
    ),
)
COLUMN_MISSING = Rule(
    "column-missing",
    Severity.WARNING,
    Text("映射文件提到的列不在文件中", "The mapping names a column that the file lacks"),
    Text(
        "核对映射文件中的列名与表头是否一致。",
        "Spell the column in the mapping as the file's header does.",
    ),
)
ROW_FOOT = Rule(
    "row-foot",
    Severity.WARNING,
    Text("合计或落款行，未作为记录", "A total or signature line was not taken as a record"),
    Text(
        "确是合计或落款则无须处理；如果是一件文物，请填写它的编号和名称。",
        "If that is what it is, nothing is needed. If it is an object, give its number and title.",
    ),
)
ROW_UNREAD = Rule(
    "row-unread",
    Severity.WARNING,
    Text("这一行不属于任何记录，未转换", "A row belongs to no record, and was left out"),
    Text(
        "如果它是记录的一部分，请移到表头以下，或加上标签。",
        "If it is part of a record, move it below the header or give it a label.",
    ),
)
SHEET_SKIPPED = Rule(
    "sheet-skipped",
    Severity.INFO,
    Text("说明或选项工作表，未读取", "A sheet of notes or lists was not read"),
    Text("无须处理。", "Nothing is needed."),
)
SHEET_UNREAD = Rule(
    "sheet-unread",
    Severity.WARNING,
    Text("工作表中找不到记录的表头，未读取", "A sheet has no header of records, and was not read"),
    Text(
        "如果其中有记录，请加一行表头，至少包括“名称”或“总登记号”。",
        "If it holds records, give it a row of headers with at least a title or a number.",
    ),
)
SHEET_HIDDEN = Rule(
    "sheet-hidden",
    Severity.WARNING,
    Text("隐藏的工作表中有记录，已读取", "A hidden sheet holds records, which were read"),
    Text(
        "如果这些记录不应公开，请删除该工作表，或在映射文件的 sheets 中只列出要读的工作表。",
        "If they are not to be made public, delete the sheet, "
        "or list the sheets to read under sheets in a mapping.",
    ),
)
CELL_ERROR = Rule(
    "cell-error",
    Severity.WARNING,
    Text("单元格中是公式的错误值，未转换", "A cell holds a formula's error, and was left out"),
    Text("改正公式，或直接填写内容。", "Mend the formula, or type the value itself."),
)
CELL_UNCOMPUTED = Rule(
    "cell-uncomputed",
    Severity.WARNING,
    Text("公式没有保存计算结果，未转换", "A formula has no stored result, and was left out"),
    Text(
        "用 Excel 或 WPS 打开后重新保存，或直接填写内容。",
        "Open the workbook in a spreadsheet program and save it again, or type the value itself.",
    ),
)
NUMBER_ROUNDED = Rule(
    "number-digits-lost",
    Severity.VIOLATION,
    Text("编号被当作数值，末尾的数字已丢失", "A long number was rounded, and digits were lost"),
    Text(
        "Excel 的数值只保留 15 位。请先把这一列设为“文本”格式，再按原始账册重新填写。",
        "Excel keeps only 15 digits of a number. Format the column as Text, "
        "then type the number again from the register.",
    ),
)
NUMBER_DATED = Rule(
    "number-became-date",
    Severity.WARNING,
    Text("编号被表格软件改成了日期", "A spreadsheet turned a number into a date"),
    Text(
        "“3-12”这样的编号会被自动改为日期。请先把这一列设为“文本”格式，再重新填写。",
        "A number such as 3-12 is taken for a date as it is typed. "
        "Format the column as Text, then type the number again.",
    ),
)
PROFILE_UNKNOWN = Rule(
    "profile-unknown",
    Severity.WARNING,
    Text("未能识别的著录规范，已按类别判断", "The profile is not known, so the category decided"),
    Text(
        "填写著录规范的名称，如“瓷器”或 porcelain，或者留空。",
        "Type a profile's name, such as porcelain, or leave the cell empty.",
    ),
)
