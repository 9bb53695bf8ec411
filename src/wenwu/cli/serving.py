"""`serve`, `demo` and `docs`."""

from pathlib import Path
from typing import Annotated

from wenwu.bundled import bundled
from wenwu.cli.messages import language, say, tell
from wenwu.cli.options import DatasetFolder, option

_MEGABYTE = 1 << 20

Port = Annotated[
    int, option(min=0, max=65535, zh="端口；0 表示任选。", en="The port; 0 takes a free one.")
]


def _announce(url: str) -> None:
    root = url.rstrip("/")
    tell(
        f"请在浏览器中打开 {root}/ （SPARQL 端点 {root}/sparql ）。按 Ctrl-C 停止。",
        f"Serving {root}/ with SPARQL at {root}/sparql . Ctrl-C stops it.",
    )


def serve(
    directory: DatasetFolder,
    port: Port = 8000,
    host: Annotated[
        str, option(zh="监听的地址；默认只限本机。", en="The address to listen on.")
    ] = "127.0.0.1",
    check: Annotated[
        bool | None,
        option(
            "--check/--no-check",
            zh="是否提供表格检查页；默认只在本机地址上提供。",
            en="Offer the check page; by default only on loopback.",
            show_default=False,
        ),
    ] = None,
    root_path: Annotated[
        str, option(metavar="PATH", zh="反向代理的路径前缀。", en="A proxy's path prefix.")
    ] = "",
    timeout: Annotated[
        float,
        option(metavar="SECONDS", min=0.1, zh="每次查询的时限。", en="Time limit of a query."),
    ] = 30,
    max_memory: Annotated[
        int | None,
        option(metavar="MB", min=64, zh="每次查询的内存上限。", en="Memory cap of a query."),
    ] = None,
    max_result: Annotated[
        int | None,
        option(metavar="MB", min=1, zh="查询结果的大小上限。", en="Largest result of a query."),
    ] = None,
    workers: Annotated[
        int | None,
        option(metavar="N", min=1, zh="同时执行的查询数。", en="Queries that run at once."),
    ] = None,
) -> None:
    from wenwu.web.server import serve as run_server
    from wenwu.web.sparql.limits import Limits

    usual = Limits()
    limits = Limits(
        seconds=timeout,
        memory_bytes=max_memory * _MEGABYTE if max_memory else usual.memory_bytes,
        result_bytes=max_result * _MEGABYTE if max_result else usual.result_bytes,
        workers=workers or usual.workers,
    )
    run_server(
        directory,
        host=host,
        port=port,
        check=check,
        root_path=root_path,
        limits=limits,
        language=language(),
        on_ready=_announce,
    )


def demo(port: Port = 8000) -> None:
    from tempfile import TemporaryDirectory

    from wenwu.pipeline.settings import Settings
    from wenwu.publishing.local.publish import publish
    from wenwu.publishing.request import PublishRequest
    from wenwu.reports.report import Report

    title = say("示例博物馆（虚构）", "Example Museum (invented)")
    examples = sorted(bundled("examples").glob("*.csv"))
    with TemporaryDirectory(prefix="wenwu-demo-", ignore_cleanup_errors=True) as folder:
        dataset = Path(folder) / "dataset"
        outcome = publish(
            PublishRequest(examples, title=title),
            dataset,
            Settings(engine="fast"),
            Report(keep=False),
        )
        tell(
            f"已发布 {outcome.records} 条虚构的示例记录。",
            f"Published {outcome.records} invented records.",
        )
        serve(dataset, port)


def docs(
    output: Annotated[
        Path, option("-o", "--output", metavar="DIR", zh="输出文件夹。", en="The site's folder.")
    ],
) -> None:
    from wenwu.termdocs.site import write_site

    write_site(output)
    start = output / "index.html"
    tell(f"已生成，请用浏览器打开 {start}", f"Wrote the site. Open {start} in a browser.")
