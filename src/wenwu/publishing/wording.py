"""Words what a publication does, for every face of the program."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from urllib.parse import unquote

from wenwu.dataset.history import KeptPublication
from wenwu.graph.iris import is_example
from wenwu.language import Text
from wenwu.publishing.destinations import is_remote
from wenwu.publishing.outcome import Outcome, RecordChanges
from wenwu.reading.withholding import withheld_list
from wenwu.reports.wording import counted, inert

_MOST_NAMED = 10
_LONGEST = 200


def _listed(names: Iterable[str]) -> Text:
    names = list(names)
    shown = [inert(name, _LONGEST) for name in names[:_MOST_NAMED]]
    if more := len(names) - len(shown):
        return Text(f"{'、'.join(shown)} 等 {len(names)} 个", f"{', '.join(shown)} and {more} more")
    return Text("、".join(shown), ", ".join(shown))


def counts(added: int, changed: int, withdrawn: int) -> Text:
    return Text(
        f"新增 {added:,} 条，修改 {changed:,} 条，撤下 {withdrawn:,} 条",
        f"{added:,} added, {changed:,} changed, {withdrawn:,} withdrawn",
    )


def summary(outcome: Outcome) -> Iterator[Text]:
    """Say what becomes of the sources and the records, and what may not be meant."""
    done, changes = outcome.published, outcome.changes
    for name in outcome.replaced:
        yield Text(f"{'已' if done else '将'}替换 {name}", f"Replace{'d' if done else 's'} {name}")
    for name in outcome.removed:
        yield Text(
            f"{'已' if done else '将'}撤下 {name}", f"{'Withdrew' if done else 'Withdraws'} {name}"
        )
    zh, en = counts(len(changes.added), len(changes.changed), len(changes.withdrawn))
    yield Text(f"记录：{zh}。", f"Records: {en}.")
    if moved := len(changes.moved):
        yield Text(
            f"其中 {moved:,} 条的网址随内容改变，旧网址会转向新网址。",
            f"New IRIs for {counted(moved, 'changed record')}. The old IRIs redirect.",
        )
    zh, en = _listed(outcome.kept)
    yield Text(f"保持不变的来源：{zh or '无'}。", f"Sources kept as they are: {en or 'none'}.")
    yield from _privacy(outcome)
    yield from warnings(outcome)
    if outcome.old_base:
        yield Text(
            f"所有网址由 {outcome.old_base} 迁至 {outcome.base} 。",
            f"Every IRI moves from {outcome.old_base} to {outcome.base} .",
        )


def _privacy(outcome: Outcome) -> Iterator[Text]:
    for name, withheld in outcome.withheld.items():
        zh, en = withheld_list(withheld)
        yield Text(
            f"{name} 不公开：{zh}。以后发布时也是如此，除非用 --reveal 取消。",
            f"{name} withholds {en}, and will until --reveal ends that.",
        )
    for name, terms in outcome.new_terms.items():
        zh, en = withheld_list(terms)
        yield Text(
            f"{name} 新公开了上一版没有的内容：{zh}。",
            f"{name} makes public what its last version did not: {en}.",
        )
    for name, withheld in outcome.exposed.items():
        zh, en = withheld_list(withheld)
        yield Text(
            f"注意：{name} 现已隐去的{zh}可能再度公开，直到重新发布该文件。",
            f"Warning: {name} now withholds {en}. That may be public again until the file is "
            "published anew.",
        )


def warnings(outcome: Outcome) -> Iterator[Text]:
    """Warn of records that are doubled, and of many that a new version lacks."""
    changes = outcome.changes
    if doubled := len(changes.doubled):
        zh, en = _listed(dict.fromkeys(changes.doubled.values()))
        yield Text(
            f"注意：新增的记录中有 {doubled:,} 条与 {zh} 中的记录重复。",
            f"Warning: this doubles {counted(doubled, 'record')} of {en}.",
        )
    if outcome.restored or outcome.removed or not (outcome.withdraws_many and outcome.replaced):
        return
    lost = len(changes.withdrawn)
    yield Text(
        f"注意：有 {lost:,} 条已发布的记录不在新版本中。"
        "若这是另一个同名文件，请改名后再发布；若用了 --skip-invalid，请先改正错误。",
        f"Warning: the new version lacks {counted(lost, 'published record')}. If it is another "
        "file of the same name, rename it. If --skip-invalid left them out, mend the Violations.",
    )


def example_base(outcome: Outcome, destination: str) -> Text | None:
    """Warn of IRIs under a domain that is reserved for examples."""
    if not is_example(outcome.base):
        return None
    flag = "--rebase" if outcome.published and not is_remote(destination) else "--base"
    return Text(
        f"注意：记录的网址以 {outcome.base} 开头，这只是示例地址，别人无法访问。"
        f"正式公开之前，请用 wenwu publish {flag} 换成本馆的网址。",
        f"Warning: the records' IRIs start with {outcome.base} , a placeholder that leads nowhere. "
        f"Before others cite them, give your own address with wenwu publish {flag}.",
    )


def listing(changes: RecordChanges) -> Iterator[tuple[Text, str]]:
    """Give each record that changes: what becomes of it, and its key, title and IRI."""
    for what, records in (
        (Text("新增", "added"), changes.added),
        (Text("修改", "changed"), changes.changed),
        (Text("撤下", "withdrawn"), changes.withdrawn),
    ):
        for record in records:
            texts = unquote(record.rpartition("/")[2]), changes.titles.get(record, "")
            yield what, "\t".join([*(inert(text, _LONGEST) for text in texts), record])


def history_lines(publications: Sequence[KeptPublication]) -> Iterator[Text]:
    """Describe each kept publication in one line, with the local time."""
    for kept in publications:
        manifest, step = kept.manifest, kept.step
        time = datetime.fromisoformat(manifest.published).astimezone().strftime("%Y-%m-%d %H:%M")
        facts = [
            Text(f"{manifest.number:>3}  {time}", f"{manifest.number:>3}  {time}"),
            Text(f"{manifest.records:,} 条记录", counted(manifest.records, "record")),
        ]
        if step:
            zh, en = counts(step.added, step.changed, step.withdrawn)
            facts.append(Text(f"（{zh}）", f"({en})"))
        facts.append(_listed(source.name for source in manifest.sources))
        if step and step.restored:
            facts.append(Text(f"[恢复自第 {step.restored} 次]", f"[restored from {step.restored}]"))
        if kept is publications[-1]:
            facts.append(Text("[当前]", "[current]"))
        yield Text(*map("  ".join, zip(*facts, strict=True)))
