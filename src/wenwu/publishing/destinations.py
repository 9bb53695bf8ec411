"""Publishes to the folder or the remote store that `--to` names."""

from pathlib import Path

from wenwu.errors import InputError
from wenwu.pipeline.settings import Settings
from wenwu.publishing.outcome import Outcome
from wenwu.publishing.request import PublishRequest
from wenwu.reports.report import Report


def is_remote(destination: str) -> bool:
    return destination.lower().startswith(("http://", "https://"))


def publish_to(
    destination: str, request: PublishRequest, settings: Settings, report: Report
) -> Outcome:
    if request.allow_invalid and settings.skip_invalid:
        raise InputError(
            "--skip-invalid 与 --allow-invalid 只能选一个。",
            "Give --skip-invalid or --allow-invalid, not both.",
        )
    if is_remote(destination):
        if request.title or request.license or request.rebase:
            raise InputError(
                "--title、--license 与 --rebase 只用于数据集文件夹，不用于图数据库。",
                "--title, --license and --rebase are for a dataset's folder, not a remote store.",
            )
        from wenwu.publishing.remote.publish import publish_remote

        return publish_remote(request, destination, settings, report)
    if request.update_url:
        raise InputError(
            "--update-url 只用于图数据库，不用于数据集文件夹。",
            "--update-url is for a remote store, not a dataset's folder.",
        )
    from wenwu.publishing.local.publish import publish

    return publish(request, Path(destination), settings, report)
