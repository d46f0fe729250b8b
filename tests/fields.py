"""Adds or renames one field of a sample file at random, to see that readers name what they skip.

Each function takes a file's text and a seed, and returns the changed text and the new name.
"""

import csv
import io
import json
import random
import string

from lxml import etree

from mrg_sumo import InputError


def assert_changes_are_named(sample, change, read, caplog, seeds=40):
    """Whatever `change` does to the sample, `read(text)` names it in a warning or an error."""
    for seed in range(seeds):
        caplog.clear()
        text, name = change(sample, seed)
        try:
            read(text)
            error = ""
        except InputError as refusal:
            error = str(refusal)
        assert name in caplog.text + error, text


def _new_name(rng):
    return "zq" + "".join(rng.choices(string.ascii_lowercase, k=6))


def changed_table(text, seed):
    """A comma-separated table whose first row is its header."""
    rng = random.Random(seed)
    name, rows = _new_name(rng), list(csv.reader(io.StringIO(text)))
    if rng.random() < 0.5:
        rows[0][rng.randrange(len(rows[0]))] = name
    else:
        place = rng.randint(0, len(rows[0]))
        for number, row in enumerate(rows):
            row.insert(place, "7" if number else name)
    changed = io.StringIO()
    csv.writer(changed, lineterminator="\n").writerows(rows)
    return changed.getvalue(), name


def changed_xml(text, seed):
    rng = random.Random(seed)
    name, root = _new_name(rng), etree.fromstring(text.encode())
    element = rng.choice(list(root.iter(etree.Element)))
    change = rng.choice(["add attribute", "add element", "rename attribute", "rename element"])
    if change == "rename attribute" and element.attrib:
        element.set(name, element.attrib.pop(rng.choice(sorted(element.attrib))))
    elif change == "rename element":
        element.tag = name
    elif change == "add element":
        etree.SubElement(element, name, value="7")
    else:
        element.set(name, "7")
    return etree.tostring(root, encoding="unicode"), name


def changed_json(text, seed):
    rng = random.Random(seed)
    name, document = _new_name(rng), json.loads(text)
    mapping = rng.choice(list(_mappings(document)))
    if mapping and rng.random() < 0.5:
        mapping[name] = mapping.pop(rng.choice(sorted(mapping)))
    else:
        mapping[name] = 7
    return json.dumps(document), name


def _mappings(value):
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    if isinstance(value, list):
        for part in value:
            yield from _mappings(part)
