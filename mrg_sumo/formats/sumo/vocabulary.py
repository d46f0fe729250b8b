"""Names the attributes and elements that SUMO itself does not know, and so passes over in silence.

The installed SUMO's schemas say which names there are. Where in a file they may stand is not
checked, since SUMO accepts more than its schemas do.
"""

import re
from functools import cache

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.programs import sumo_home
from mrg_sumo.formats.unread import accounting

_SCHEMAS = (
    "net_file",
    "routes_file",
    "additional_file",
    "types/base",
    "types/route",
    "types/taz",
    "meandata_file",
    "types/meandata",
    "types/metadata",
)


@cache
def _known() -> frozenset[str]:
    """Empty if there is no SUMO, or one without its schemas."""
    home = sumo_home()
    paths = [home / "data" / "xsd" / f"{name}.xsd" for name in _SCHEMAS] if home else []
    if not all(path.is_file() for path in paths):
        return frozenset()
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    return frozenset(re.findall(r'<xsd:(?:attribute|element)\s[^>]*?\bname="([^"]+)"', text))


def warn_of_unknown(root: xml.Element, where: object) -> None:
    """A file's root may have any name."""
    if not (known := _known()):
        return
    with accounting(where) as unread:
        for element in root.iter():
            if element.tag not in known and element is not root:
                unread.add(f"the element <{element.tag!s}>")
            elif not known.issuperset(element.keys()):
                for key in map(str, element.keys()):
                    if key not in known and not key.startswith("{"):  # which only names a schema
                        unread.add(f"the attribute `{key}` of <{element.tag!s}>")
