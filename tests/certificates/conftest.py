from cli.harness import ewcheck

__all__ = ["ewcheck"]
