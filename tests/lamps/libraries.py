# SPDX-License-Identifier: ISC
"""Reads lamp definitions for the sweep. It shares nothing with chordlight's own readers."""

import itertools
import json
import re
import zipfile
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Callable
from xml.etree import ElementTree


@dataclass
class Span:
    """Values of a channel. `mark` is what the format's own fields say of them: flash, reset,
    strike, open, closed, up, down, or nothing. `is_blurred` says that a wheel turns there, or
    stands between two slots."""

    low: int
    high: int
    label: str = ""
    mark: str = ""
    is_blurred: bool = False


@dataclass
class Channel:
    """`kind` is dimmer, emitter, filter, shutter, iris, position, or nothing."""

    name: str = ""
    kind: str = ""
    colour: str = ""
    is_fine: bool = False
    spans: list[Span] = field(default_factory=list)


@dataclass
class Mode:
    """`channels` gives the channels for some values, as one value can give another a new job."""

    path: Path
    name: str
    bulb: str
    size: int
    channels: Callable[[bytes], list[Channel]]


def first_mark(text, patterns):
    return next((mark for mark, pattern in patterns.items() if re.match(pattern, text)), "")


# QLC+

QLC_MARKS = {
    "flash": "Strobe|Pulse|Ramp",
    "reset": "Reset",
    "strike": "LampOn",
    "open": "ShutterOpen",
    "closed": "ShutterClose",
}
QLC_PRESETS = {
    "ShutterStrobeSlowFast": ("shutter", "flash"),
    "ShutterStrobeFastSlow": ("shutter", "flash"),
    "ShutterIrisMinToMax": ("iris", "up"),
    "ShutterIrisMaxToMin": ("iris", "down"),
}


def qlc_channel(element):
    name, preset = element.get("Name"), element.get("Preset", "")
    group = element.find("Group")
    is_fine = preset.endswith("Fine") or (group is not None and group.get("Byte") == "1")
    channel = Channel(name, is_fine=is_fine)
    for span in element.iter("Capability"):
        mark = first_mark(span.get("Preset", ""), QLC_MARKS)
        is_blurred = bool(re.search("Rotation|Double|Shake|Index", span.get("Preset", "")))
        channel.spans.append(
            Span(int(span.get("Min")), int(span.get("Max")), span.text or "", mark, is_blurred)
        )
    group_name = element.findtext("Group", "")
    if preset in QLC_PRESETS:
        channel.kind, mark = QLC_PRESETS[preset]
        channel.spans = [Span(0, 255, "", mark)]
    elif preset.startswith("Intensity") or group_name == "Intensity":
        what = re.sub("^Intensity|Fine$", "", preset) or element.findtext("Colour", "Generic")
        if what in ("Dimmer", "MasterDimmer", "Generic", "Value", "Lightness"):
            channel.kind = "dimmer"
        elif what not in ("Hue", "Saturation"):
            channel.kind, channel.colour = "emitter", what.lower()
    elif re.search(r"\biris\b", name, re.I):
        channel.kind = "iris"
    elif group_name == "Shutter":
        channel.kind = "shutter"
    elif preset.startswith("Position") or group_name in ("Pan", "Tilt"):
        channel.kind = "position"
    return channel


def read_qlc(path):
    root = ElementTree.fromstring(re.sub(rb'xmlns="[^"]*"', b"", path.read_bytes()))
    elements = {element.get("Name").strip(): element for element in root.findall("Channel")[::-1]}
    defined = {name: qlc_channel(element) for name, element in elements.items()}

    def read_mode(mode):
        uses = sorted(mode.findall("Channel"), key=lambda use: int(use.get("Number")))
        names = [(use.text or "").strip() for use in uses]

        def channels(values):
            swaps = {
                alias.get("Channel").strip(): alias.get("With").strip()
                for name, value in zip(names, values)
                for span in elements[name].iter("Capability")
                if int(span.get("Min")) <= value <= int(span.get("Max"))
                for alias in span.iter("Alias")
                if alias.get("Mode") == mode.get("Name")
            }
            return [defined.get(swaps.get(name), defined[name]) for name in names]

        bulbs = [*mode.iter("Bulb"), *root.iter("Bulb")]
        bulb = bulbs[0].get("Type", "") if bulbs else ""
        return Mode(path, mode.get("Name").strip(), bulb, len(names), channels)

    return [read_mode(mode) for mode in root.findall("Mode")]


# Open Fixture Library


def ofl_amount(text):
    words = {"off": 0, "closed": 0, "dark": 1, "bright": 100, "open": 100}
    return words[text] if text in words else float(re.match(r"[\d.]+", text)[0])


def ofl_mark(capability):
    kind = capability["type"]
    if kind == "ShutterStrobe":
        return {"Open": "open", "Closed": "closed"}.get(capability["shutterEffect"], "flash")
    if kind in ("StrobeSpeed", "IrisEffect"):
        return "flash"
    if kind in ("Intensity", "ColorIntensity", "Iris"):
        key = "openPercent" if kind == "Iris" else "brightness"
        if key in capability:
            return "open" if ofl_amount(capability[key]) > 15 else "closed"
        start, end = capability.get(key + "Start", "0"), capability.get(key + "End", "100")
        return "up" if ofl_amount(start) < ofl_amount(end) else "down"
    return ""


def ofl_capabilities(channel):
    """Yields each capability with its lowest and highest coarse value."""
    bits = channel.get("dmxValueResolution", "").removesuffix("bit")
    shift = int(bits) - 8 if bits else 8 * len(channel.get("fineChannelAliases", []))
    for capability in channel.get("capabilities") or [channel["capability"]]:
        low, high = capability.get("dmxRange", (0, 255 << shift))
        yield capability, int(low) >> shift, int(high) >> shift


def ofl_channel(name, definition):
    channel = Channel(name)
    types = set()
    for capability, low, high in ofl_capabilities(definition):
        label = " ".join(capability.get(key, "") for key in ("effectName", "comment")).strip()
        if capability["type"] in ("NoFunction", "ShutterStrobe", "Intensity", "ColorIntensity"):
            label = ""  # The type says it all, and the comment may speak of other channels.
        is_blurred = bool(re.search("Rotation|Shake", capability["type"]))
        is_blurred |= "slotNumberStart" in capability or capability.get("slotNumber", 0) % 1 > 0
        channel.spans.append(Span(low, high, label, ofl_mark(capability), is_blurred))
        channel.colour = capability.get("color", channel.colour).lower()
        types.add(capability["type"])
    kinds = {"ColorIntensity": "emitter", "Intensity": "dimmer", "ShutterStrobe": "shutter"}
    kinds |= {"Iris": "iris", "Pan": "position", "Tilt": "position"}
    channel.kind = next((kind for type_, kind in kinds.items() if type_ in types), "")
    return channel


def ofl_pixels(matrix):
    """Returns the key of the pixel at each (x, y, z)."""
    if "pixelKeys" in matrix:
        return {
            (x, y, z): key
            for z, plane in enumerate(matrix["pixelKeys"])
            for y, row in enumerate(plane)
            for x, key in enumerate(row)
            if key is not None
        }
    sizes = matrix.get("pixelCount", [0, 0, 0])
    pixels = {}
    for place in itertools.product(*map(range, sizes)):
        numbers = [str(at + 1) for at, size in zip(place, sizes) if size > 1] or ["1"]
        pixels[place] = numbers[0] if len(numbers) == 1 else f"({', '.join(numbers)})"
    return pixels


def ofl_block(block, matrix):
    keys, pixels = block["repeatFor"], ofl_pixels(matrix)
    if keys == "eachPixelGroup":
        keys = list(matrix["pixelGroups"])
    elif keys == "eachPixelABC":
        keys = sorted(pixels.values(), key=lambda k: re.sub(r"\d+", lambda n: n[0].zfill(9), k))
    elif isinstance(keys, str):
        axes = ["XYZ".index(axis) for axis in reversed(keys[-3:])]
        keys = [pixels[at] for at in sorted(pixels, key=lambda at: [at[axis] for axis in axes])]
    templates = block["templateChannels"]
    pairs = [(template, key) for key in keys for template in templates]
    if block["channelOrder"] == "perChannel":
        pairs = [(template, key) for template in templates for key in keys]
    return [template and template.replace("$pixelKey", key) for template, key in pairs]


def read_ofl(path):
    root = json.loads(path.read_bytes())
    if "modes" not in root:
        return []
    matrix = root.get("matrix", {})
    definitions = {}
    templates = json.dumps(root.get("templateChannels", {}))
    for key in [*ofl_pixels(matrix).values(), *matrix.get("pixelGroups", {})]:
        definitions |= json.loads(templates.replace("$pixelKey", key))
    definitions |= root.get("availableChannels", {})
    defined = {None: Channel()}
    for name, definition in definitions.items():
        defined[name] = ofl_channel(name, definition)
        for alias in definition.get("fineChannelAliases", []):
            defined[alias] = replace(defined[name], name=alias, is_fine=True)

    def read_mode(mode):
        names = []
        for entry in mode["channels"]:
            names += ofl_block(entry, matrix) if isinstance(entry, dict) else [entry]

        def channels(values):
            swaps = {}
            for name, value in zip(names, values):
                for capability, low, high in (
                    ofl_capabilities(definitions[name]) if name in definitions else ()
                ):
                    if low <= value <= high:
                        swaps |= capability.get("switchChannels", {})
            return [defined[swaps.get(name, name)] for name in names]

        bulb = (root.get("physical", {}) | mode.get("physical", {})).get("bulb", {})
        return Mode(path, mode["name"], bulb.get("type", ""), len(names), channels)

    return [read_mode(mode) for mode in root["modes"]]


# GDTF

GDTF_KINDS = {
    "dimmer": "Dimmer$|HSB_Brightness|CIE_Brightness",
    "emitter": "ColorAdd_|ColorRGB_(Red|Green|Blue)",
    "filter": "ColorSub_",
    "shutter": r"Shutter\d|StrobeMode.",
    "iris": "Iris",
    "position": "(Pan|Tilt)$",
}
GDTF_MARKS = {
    "flash": r"Shutter\d+Strobe|StrobeMode(Strobe|Pulse|Random|Effect)|Strobe(Rate|Frequency)"
    "|Iris(Strobe|Pulse|Random)",
    "reset": ".*Reset",
}
GDTF_COLOURS = {"R": "red", "Red": "red", "RY": "amber", "A": "amber"}
GDTF_COLOURS |= {"W": "white", "WW": "white", "CW": "white"}


@cache
def gdtf_coarse(text):
    number, size = re.match(r"(-?\d+)/(\d)", text).groups()
    return int(number) >> 8 * (int(size) - 1)


def gdtf_runs(elements, end):
    """Yields each element with its lowest and highest coarse value."""
    starts = [gdtf_coarse(element.get("DMXFrom", "0/1")) for element in elements]
    for element, low in zip(elements, starts):
        yield element, low, min([start - 1 for start in starts if start > low] + [end])


def gdtf_channel(element, master_values):
    def is_active(function):
        value = master_values.get(function.get("ModeMaster", "").split(".")[0])
        low, high = (gdtf_coarse(function.get(key, "0/1")) for key in ("ModeFrom", "ModeTo"))
        return value is None or low <= value <= high

    channel = Channel(gdtf_name(element))
    functions = list(filter(is_active, element.iter("ChannelFunction")))
    kinds = set()
    for function, low, high in gdtf_runs(functions, 255):
        attribute = function.get("Attribute", "NoFeature")
        kinds.add(kind := first_mark(attribute, GDTF_KINDS))
        rises = float(function.get("PhysicalFrom", 0)) <= float(function.get("PhysicalTo", 1))
        if kind in ("dimmer", "emitter"):
            channel.spans.append(Span(low, high, "", "up" if rises else "down"))
            channel.colour = GDTF_COLOURS.get(attribute.split("_")[-1], attribute)
            continue
        mark = first_mark(attribute, GDTF_MARKS)
        sets = function.findall("ChannelSet")
        mark = "down" if attribute == "Iris" and not sets and not rises else mark
        label = "" if sets else function.get("Name", "")
        channel.spans.append(Span(low, high, label, mark, "Wheel" in attribute))
        for part, start, end in gdtf_runs(sets, high):
            # Of the sets within one coarse value, the first is sent.
            if channel.spans[-1].low != start or not channel.spans[-1].label:
                channel.spans.append(Span(max(start, low), end, part.get("Name", "")))
    channel.kind = next((kind for kind in GDTF_KINDS if kind in kinds), "")
    return channel


def gdtf_name(element):
    logical = element.find("LogicalChannel")
    return f"{element.get('Geometry')}_{'' if logical is None else logical.get('Attribute')}"


def gdtf_instances(geometry, tops, references=()):
    """Yields the name of each geometry in a tree, with the references that lead to it."""
    yield geometry.get("Name"), references
    if geometry.tag == "GeometryReference":
        yield from gdtf_instances(tops[geometry.get("Geometry")], tops, (*references, geometry))
    for child in geometry:
        yield from gdtf_instances(child, tops, references)


def gdtf_slots(mode, tops):
    """Returns each address's element and byte, or None. The breaks follow one another."""
    instances = {}
    if mode.get("Geometry") in tops:
        for name, references in gdtf_instances(tops[mode.get("Geometry")], tops):
            instances.setdefault(name, []).append(references)
    breaks = {}
    for element in mode.iter("DMXChannel"):
        for references in instances.get(element.get("Geometry"), [()]):
            number, shift = element.get("DMXBreak", "1"), 0
            for reference in reversed(references):
                listed = reference.findall("Break")
                fitting = [b for b in listed if b.get("DMXBreak", "1") == number]
                for chosen in listed[-1:] if number == "Overwrite" else fitting[:1]:
                    number = chosen.get("DMXBreak", "1")
                    shift += int(chosen.get("DMXOffset", "1").removeprefix("1.")) - 1
            for byte, offset in enumerate(re.findall(r"\d+", element.get("Offset", ""))):
                breaks.setdefault(number, {}).setdefault(int(offset) + shift, (element, byte))
    return [slots.get(i + 1) for _, slots in sorted(breaks.items()) for i in range(max(slots))]


def read_gdtf(path):
    text = path.read_bytes()
    if zipfile.is_zipfile(path):
        text = zipfile.ZipFile(path).read("description.xml")
    root = ElementTree.fromstring(text.rstrip(b"\0"))
    tops = {top.get("Name"): top for top in root.findall("FixtureType/Geometries/*")}
    bulb = " ".join({beam.get("LampType", "") for beam in root.iter("Beam")})

    def read_mode(mode):
        slots = gdtf_slots(mode, tops)

        @cache
        def channels(values):
            masters = {gdtf_name(s[0]): v for s, v in zip(slots, values) if s and not s[1]}
            read = cache(lambda slot: replace(gdtf_channel(slot[0], masters), is_fine=slot[1] > 0))
            return [read(slot) if slot else Channel() for slot in slots]

        return Mode(path, mode.get("Name", "").strip(), bulb, len(slots), channels)

    return [read_mode(mode) for mode in root.iter("DMXMode")]


READERS = {"*.qxf": read_qlc, "*.json": read_ofl, "*.gdtf": read_gdtf, "description.xml": read_gdtf}


def read_library(folder):
    """Returns the modes of each definition under a folder."""
    return {
        path: read(path)
        for pattern, read in READERS.items()
        for path in sorted(Path(folder).resolve().rglob(pattern))
        if path.name != "manufacturers.json"
    }
