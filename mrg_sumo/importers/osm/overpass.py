"""Downloads the roads in a box from an Overpass server."""

import html
import logging
import re
import time
from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import Request, urlopen

from mrg_sumo.formats import limits
from mrg_sumo.formats.osm import ROAD_CLASSES, Box
from mrg_sumo.model.errors import InputError
from mrg_sumo.version import __version__

log = logging.getLogger(__name__)

_QUERY_SECONDS = 180  # the server's own default
_TRIES = 3
_BUSY = (429, 503, 504)  # no free slot for this address, or no room for the query just now
_IF_BUSY = " Try later, a smaller box, or another --overpass."
_LONGEST_DOWNLOAD = 900  # seconds
_PAUSE, _LONGEST_PAUSE = 30, 120


def download(box: Box, address: str) -> bytes:
    """One query, tried again a few times if the server is busy. A failure is a ConnectionError."""
    if urlsplit(address).scheme not in ("http", "https"):
        raise InputError(f"--overpass {address}: must start with http:// or https://.")
    if box.square_km > limits.OSM_SQUARE_KM:
        raise InputError(
            f"--bbox covers {box.square_km:,.0f} km², and downloads stop at "
            f"{limits.OSM_SQUARE_KM}. Choose a smaller box, or import a .pbf extract and crop that."
        )
    query = (
        f"[out:xml][timeout:{_QUERY_SECONDS}];"
        f'way["highway"~"^({"|".join(ROAD_CLASSES)})$"]({box.south},{box.west},{box.north},{box.east})->.roads;'
        '(.roads;node(w.roads);relation(bw.roads)["type"~"^restriction"];);out body;'
    )
    headers = {"User-Agent": f"mrg-sumo/{__version__}"}
    request = Request(address, urlencode({"data": query}).encode(), headers)
    for tries in range(1, _TRIES + 1):
        try:
            with urlopen(request, timeout=_QUERY_SECONDS + 30) as reply:
                data = _whole(reply)
            break
        except HTTPError as error:
            said = _plain(error.read(20_000))
            if error.code not in _BUSY or tries == _TRIES:
                cure = _IF_BUSY if error.code in _BUSY else ""
                raise ConnectionError(f"{address} answered {error.code}: {said}.{cure}") from None
            asked = error.headers.get("Retry-After", "")
            pause = min(int(asked), _LONGEST_PAUSE) if asked.isdigit() else _PAUSE
            log.warning(
                "The Overpass server is busy (%d); trying again in %d s.", error.code, pause
            )
            time.sleep(pause)
        except (OSError, HTTPException) as error:
            raise ConnectionError(f"{address} could not be reached: {error}.") from None
    # A query that runs out of time or memory still answers 200, with part of the data.
    if remark := re.search(rb"<remark>([^<]*error[^<]*)", data):
        raise ConnectionError(f"{address} gave up: {_plain(remark[1])}. Try a smaller box.")
    if b"</osm>" not in data[-200:]:
        raise ConnectionError(f"{address} sent no whole map: {_plain(data[-2000:])}.")
    return data


def _whole(reply: HTTPResponse) -> bytes:
    """The socket's own time limit is for each piece, so a trickle would never reach it."""
    data, deadline = bytearray(), time.monotonic() + _LONGEST_DOWNLOAD
    while len(data) < limits.FILE_BYTES and (piece := reply.read1(1 << 20)):
        data += piece
        if time.monotonic() > deadline:
            raise TimeoutError(f"the map had not all come after {_LONGEST_DOWNLOAD} s")
    return bytes(data)


def _plain(page: bytes) -> str:
    text = html.unescape(re.sub(r"<[^>]*>", " ", page.decode(errors="replace")))
    start = max(text.find("Error"), 0)
    return (
        "".join(filter(str.isprintable, " ".join(text[start:].split())))[:300].rstrip(".")
        or "no reason"
    )
