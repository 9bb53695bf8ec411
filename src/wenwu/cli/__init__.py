"""The command line: a thin layer over the library. Each command imports only what it needs."""


def main() -> None:
    # Imported late, since every worker process imports this package too.
    from wenwu.cli.app import run

    run()
