"""An import's tolls, as the keys of a scenario file."""

from collections import defaultdict
from collections.abc import Mapping


def toll_entries(prices: Mapping[str, float]) -> list[dict[str, object]]:
    """A [[tolls]] entry for each price above 0, from the price of each link id."""
    links = defaultdict(list)
    for link, price in prices.items():
        if price > 0:
            links[price].append(link)
    return [{"link": links[price], "price": price} for price in sorted(links)]
