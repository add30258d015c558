"""The base of proxies that keep all state in properties, where undo and saving reach it."""


class Stateless:
    def dumps(self) -> None:
        """FreeCAD 0.21.2 and later save a proxy through `dumps` and `loads`."""

    def loads(self, state: object) -> None:
        """There is nothing to load."""

    __getstate__ = dumps
    __setstate__ = loads
