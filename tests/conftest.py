from cli.harness import ewcheck, start

__all__ = ["ewcheck", "start"]
