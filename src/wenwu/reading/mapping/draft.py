"""Drafts a mapping for a file: what is already understood, and what is left to say."""

import json
import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from wenwu.errors import InputError
from wenwu.language import Language, Text
from wenwu.reading.account import FileAccount
from wenwu.reading.columns.decisions import Decision
from wenwu.reading.files.grid import opening_rows
from wenwu.reading.headers.context import LOCAL_PREFIX
from wenwu.reading.headers.grammar import UNKNOWN, Heading
from wenwu.reading.headers.lexicon import Role, list_terms, nearest_terms, term_names, words
from wenwu.reading.mapping.model import FORMAT
from wenwu.reading.options import ReadOptions
from wenwu.reading.original_rows import read_grids
from wenwu.reading.read_file import read_entries
from wenwu.reading.withholding_checks import require_withheld_among, require_withheld_columns
from wenwu.vocabulary.extension import extension_in_use
from wenwu.vocabulary.terms import profiles

_RECORDS_SAMPLED = 500
_SAMPLES = 3
_SAMPLE_LENGTH = 40

_OPENING = Text(
    """\
# {file} 的映射文件草稿。用法：wenwu convert 文件 --mapping 本文件
# 以 # 开头的行不起作用；去掉 # 即可启用。
format = {format}

# base = "https://data.example.org/"    # 记录网址的开头
# title = "某博物馆藏品"                # 数据集的名称
# license = "https://creativecommons.org/licenses/by/4.0/"
# profile = "porcelain"                 # {profiles}；不填则按每条记录的类别
# key = ["收藏单位", "编号"]            # 哪几列确定一条记录；不填则用总登记号
# ignore = ["库位", "估价"]             # 不转换、也不提示的列
""",
    """\
# A draft mapping for {file}. Use it with: wenwu convert FILE --mapping THIS-FILE
# A line that starts with # does nothing. Remove the # to use it.
format = {format}

# base = "https://data.example.org/"    # how each record's address begins
# title = "The museum's collection"     # the dataset's title
# license = "https://creativecommons.org/licenses/by/4.0/"
# profile = "porcelain"                 # {profiles}; else by category
# key = ["museum", "number"]            # the columns that name a record; else its number
# ignore = ["shelf", "valuation"]       # columns to leave out without a warning
""",
)
_CLOSING = Text(
    """\
# 其他写法：
# "高度" = { term = "dimensions", aspect = "高", unit = "mm" }
# "关键词" = { term = "subject", split = "|" }

# 把几列连成一个值：
# [[join]]
# columns = ["朝代", "年号"]
# term = "creationDate"
# with = ""

# 每条记录都相同的值：
# [constants]
# currentLocation = "某博物馆"
""",
    """\
# Other forms:
# "height" = { term = "dimensions", aspect = "height", unit = "mm" }
# "keywords" = { term = "subject", split = "|" }

# One value from several columns:
# [[join]]
# columns = ["dynasty", "reign"]
# term = "creationDate"
# with = " "

# Values that every record has:
# [constants]
# currentLocation = "The museum"
""",
)


@dataclass(slots=True)
class _DraftColumn:
    heading: Heading
    #: What inference made of it, with the evidence.
    decision: Decision | None = None
    repeated: bool = False
    samples: list[str] = field(default_factory=list)

    def add_sample(self, text: str) -> None:
        text = " ".join(text.split())
        shown = text if len(text) <= _SAMPLE_LENGTH else text[:_SAMPLE_LENGTH] + "…"
        if shown and shown not in self.samples and len(self.samples) < _SAMPLES:
            self.samples.append(shown)


def draft_mapping(path: Path, options: ReadOptions, language: Language) -> str:
    """Write TOML with comments and sample values. Used as it stands, it changes nothing."""
    header_row = 0
    try:
        columns = _understood_columns(path, options)
    except InputError:
        header_row, columns = _unknown_columns(path, options.for_file(path))
        if not columns:
            raise
        require_withheld_among(columns, options)
    else:
        require_withheld_columns([path], options)
    opening = _OPENING.say(language).format(
        file=_printable(path.name), format=FORMAT, profiles=", ".join(profiles())
    )
    settings = [f"header_row = {header_row}\n"] if header_row else []
    if extension := extension_in_use():
        # In full, since a mapping's paths start at its own folder, which is not known yet.
        settings.append(f"vocabulary = {_quoted(Path(extension.folder).resolve().as_posix())}\n")
    if options.profile:
        settings.append(f"profile = {_quoted(options.profile)}\n")
    uses = Counter(column.heading.term for column in columns.values())
    entries = [
        _entry(header, column, uses[column.heading.term] == 1, language)
        for header, column in columns.items()
    ]
    return "\n".join([opening, *settings, "[columns]\n", *entries, _CLOSING.say(language)])


def _understood_columns(path: Path, options: ReadOptions) -> dict[str, _DraftColumn]:
    columns: dict[str, _DraftColumn] = {}
    entries = read_entries(path, options, FileAccount(str(path)))
    for builder, entry in islice(entries, _RECORDS_SAMPLED):
        counts = Counter(builder.headers)
        headings = builder.header_plan.columns.headings
        values = builder.shown_values(entry)
        for header, heading, text in zip(builder.headers, headings, values, strict=False):
            if header:
                decided = (each for each in builder.decisions.columns if each.header == header)
                column = columns.setdefault(header, _DraftColumn(heading, next(decided, None)))
                column.repeated |= counts[header] > 1
                column.add_sample(text)
    return columns


def _unknown_columns(path: Path, options: ReadOptions) -> tuple[int, dict[str, _DraftColumn]]:
    """List the columns under the first of the fullest rows, where no header was recognised."""
    for grid in read_grids(path, ReadOptions(encoding=options.encoding)):
        if not (rows := opening_rows(grid.rows)):
            continue
        fullest = max(rows, key=lambda row: sum(map(bool, row[1])))
        header_row, headers = (0, grid.headers) if grid.headers else fullest
        columns = {header.strip(): _DraftColumn(UNKNOWN) for header in headers if header.strip()}
        for _, cells in (row for row in rows if row[0] > header_row and not options.withhold):
            for header, text in zip(map(str.strip, headers), cells, strict=False):
                if header:
                    columns[header].add_sample(text)
        return header_row, columns
    return 0, {}


def _entry(header: str, column: _DraftColumn, alone: bool, language: Language) -> str:
    heading = column.heading
    target, active = heading.term, False
    decision = column.decision
    if decision and decision.evidence and (decision.heading or not heading.known):
        lead = Text("推断：", "Inferred. ") if heading.term else Text("未转换。", "Left out. ")
        note = Text(lead.zh + decision.evidence.zh, lead.en + decision.evidence.en)
        target = _written(heading) if heading.term else LOCAL_PREFIX + header
    elif heading.role is Role.AMBIGUOUS:
        listed = list_terms(heading.word.terms)
        note = Text(f"未转换，可能指：{listed.zh}", f"Left out. It could mean: {listed.en}")
        target = heading.word.terms[0]
    elif not heading.known:
        nearest = nearest_terms(header)
        listed = list_terms(nearest)
        note = Text("未能识别，未转换", "Not recognised, and left out")
        if nearest:
            note = Text(f"{note.zh}。最接近：{listed.zh}", f"{note.en}. Nearest: {listed.en}")
        target = nearest[0] if nearest else LOCAL_PREFIX + header
    else:
        active = alone and not column.repeated and _is_plain(heading)
        note = term_names(heading.term) if heading.term else Text(header, header)
        if not active:
            note = Text(f"已自动识别：{note.zh}", f"Understood as it stands: {note.en}")
        elif language == "en":
            note = Text(note.zh, note.zh)
    samples = " | ".join(column.samples)
    lines = [f"# {note.say(language)}"]
    if samples:
        lines.append(f"# {Text('示例：', 'e.g. ').say(language)}{samples}")
    line = f"{_quoted(header)} = {_quoted(target or header)}"
    return "\n".join([*map(_printable, lines), line if active else f"# {line}"]) + "\n"


def _written(heading: Heading) -> str:
    """Write an inferred heading as a mapping would name it."""
    if heading.role in (Role.UNIT, Role.CATEGORY) or heading.word.instead:
        listed = (text for text, word in words().items() if word == heading.word)
        return next(listed, heading.term)
    name = heading.aspect or heading.term
    return f"{name}（{heading.unit}）" if heading.unit else name


def _is_plain(heading: Heading) -> bool:
    """Tell whether the term's bare name says all that the header does."""
    qualified = heading.under or heading.occurrence or heading.aspect or heading.unit
    return heading.role in (Role.TERM, Role.WEAK) and not qualified and not heading.word.instead


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _printable(text: str) -> str:
    """Rid text of control characters, which TOML does not allow even in a comment."""
    return re.sub("[\0-\x1f\x7f]", " ", text)
