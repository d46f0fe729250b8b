"""Accounts for the fields of a user's file, so that none is passed over in silence.

A reader declares the columns, attributes, elements or keys that it uses or knows to be harmless.
Whatever else the file holds is named in one warning.
"""

import logging
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager

from mrg_sumo.formats.xml import Element

log = logging.getLogger(__name__)

Schema = Mapping[str, Collection[str] | None]
"""The known attributes of each known XML element. None accepts it whole, with all that it holds."""

_MOST_NAMED = 60  # so that a file of another kind does not fill the screen
_SCHEMA_ATTRIBUTES = "{http://www.w3.org/2001/XMLSchema-instance}"


class Unread:
    """The fields of one file that its reader does not use."""

    def __init__(self) -> None:
        self.names: dict[str, None] = {}

    def add(self, description: str) -> None:
        """Record one field, described as in "the sheet `Trucks`"."""
        self.names[description] = None

    def fields(self, kind: str, found: Iterable[str], known: Collection[str]) -> None:
        """Record each of `found` that is not `known`. `kind` is a word such as "column"."""
        for name in found:
            if name not in known:
                self.add(f"the {kind} `{name}`")

    def xml(self, element: Element, schema: Schema) -> None:
        """Record what `element` and its descendants hold beyond `schema`."""
        tag = str(element.tag)
        if tag not in schema:
            self.add(f"the element <{tag}>")
            return
        known = schema[tag]
        if known is None:
            return
        for name in map(str, element.attrib):
            if name not in known and not name.startswith(_SCHEMA_ATTRIBUTES):
                self.add(f"the attribute `{name}` of <{tag}>")
        for child in element:
            self.xml(child, schema)

    def document(self, root: Element, schema: Schema) -> None:
        """As `xml`, for a file whose root may have any name, as most of SUMO's may."""
        if root.tag not in schema:
            self.add(f"the root's name <{root.tag!s}>")
        self.xml(root, {str(root.tag): (), **schema})

    def warn(self, where: object) -> None:
        if not self.names:
            return
        named = list(self.names)[:_MOST_NAMED]
        if more := len(self.names) - len(named):
            named.append(f"{more} more fields")
        if len(named) == 1:
            log.warning("%s: %s is not used.", where, named[0])
        else:
            log.warning("%s: %s and %s are not used.", where, ", ".join(named[:-1]), named[-1])


@contextmanager
def accounting(where: object) -> Iterator[Unread]:
    """Collects a file's unread fields, and names them when the block ends.

    They are named after an error too, since a misspelt field is often its cause.
    """
    unread = Unread()
    try:
        yield unread
    finally:
        unread.warn(where)
