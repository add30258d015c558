"""What the add-on raises. Each message is a plain sentence for the user."""


class OrbpackError(RuntimeError):
    """A request failed, and the document is as it was."""


class DoesNotFit(OrbpackError):
    """No room was found for the balls or the parts that were asked for."""
