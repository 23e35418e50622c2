# SPDX-License-Identifier: ISC
"""Judges the bytes that a lamp was sent, by its definition as libraries.py reads it.

Each property yields the numbers of the channels that break it. 0 stands for the whole lamp.
"""

import re
from functools import cache

FLASHING = (
    r"str?ob|flash|puls|\bramp|lightning|lightining|spike|flicker|blink|\bburst|thunder"
    r"|(fast|slow|quick)\w* (open|clos|on\b|off\b)|(open|clos)\w* (fast|slow|quick)"
)
NOT_FLASHING = (
    r"\b(no|without|stop|non)[ -]\w*(strob|flash|puls)\w*|(strob|flash)\w*( leds?| effects?)?\W+"
    r"(off|open|closed|stop|no function|static)\b|(strob|flash)\w* ?(\w+ )?duration"
    r"|(strob|flash)\w* (engine |leds? )?(dimmer|intensity)"
    r"|strobe[\w ]* constantly on|.*: no strobe$"
)
OPEN_WORD = r"\b(open|max|large|big\b|wide)"
SHUT_WORD = r"\b(clos|min|small|narrow)"
SHUT = r"^(shutter |strobe |iris )?(closed?|black[ -]?out|(leds?|light) off)\W*$|^minimum aperture"
DIMS = (
    r"^(master |total |light )?(dim|dimmer|dimming|intensity|brightness)"
    r"\W*(\d|$|from|min|dark|intens)|^dark\W+(to )?bright"
)
DISCHARGE = r"discharge|\b(MS[DR]|H[MT]I|HS[DR]|HRI|CDM)|platinum|sirius|xenon|arc\b|\b\d+R\b"

# Channels that a definition files under intensity, though they dim nothing.
SETTING = (
    r"speed|curve|\bmode\b|temp|tint|\bct[oc]\b|sensitiv|macro|fade|\bhue|saturation|point"
    r"|\bfan\b|iris|frost|program|auto|lamp ?(control|on|switch)|synchron|preset|device id"
    r"|direction"
)
COLOUR = r"^(?!.*(?:dim|master)).*?\b(red|green|blue|white|amber)\b"
HUE = r"(red|green|blue|yellow|orange|pink|magenta|cyan|purple|\d)"
BLURRED = rf"rotat|rainbow|spin|shak|split|half|{HUE} ?[+/&>] ?{HUE}"
# What chordlight keeps off on purpose.
KEPT_OFF = r"laser|fog|smoke|haze|\buv\b|derby|flash light"


@cache
def says(pattern, text):
    return bool(re.search(pattern, text.strip(), re.I))


@cache
def label_flashes(label):
    return says(FLASHING, re.sub(NOT_FLASHING, "", label, flags=re.I))


def spans_at(channel, value):
    return [span for span in channel.spans if span.low <= value <= span.high]


def slope(channel, span):
    """Returns "up" or "down" for a span that fades or opens, or else nothing."""
    if span.mark == "open" and channel.kind == "shutter" and says(r"^dim\w* 0\W+100", span.label):
        return "up"
    if span.mark or label_flashes(span.label):
        return span.mark if span.mark in ("up", "down") else ""
    if channel.kind in ("dimmer", "emitter", "iris"):
        ends = [list(re.finditer(word, span.label, re.I)) for word in (OPEN_WORD, SHUT_WORD)]
        if all(ends):
            return "up" if ends[0][-1].start() > ends[1][-1].start() else "down"
        if says(r"100 ?%? ?(-+>?|to|>|~) ?0\b|bright to dark", span.label.split(" / ")[0]):
            return "down"
    return "up" if says(DIMS, span.label) and span.high - span.low > 40 else ""


def is_shut(span):
    return span.mark == "closed" or says(SHUT, span.label)


def is_dimmer(channel):
    flashes = any(span.mark == "flash" or label_flashes(span.label) for span in channel.spans)
    fades = any(slope(channel, span) for span in channel.spans)
    if says(r"^(frost|zoom|focus|prism)", channel.name):
        return False
    if channel.kind in ("", "shutter") or flashes:
        return channel.kind in ("", "shutter", "dimmer") and flashes and fades
    is_setting = says(SETTING, channel.name) and not says(r"^(master )?dimmer ?/", channel.name)
    is_setting |= len(channel.spans) > 2 and all(s.high - s.low < 40 for s in channel.spans)
    return channel.kind == "dimmer" and not is_setting and not says(COLOUR, channel.name)


def colour_of(channel):
    """Returns the colour of an emitter, which may be filed as a dimmer."""
    is_light = channel.kind == "dimmer" and not says(SETTING, channel.name)
    is_light |= (
        says(r"\b(red|green|blue)\b.*(/| or )", channel.name)
        and not channel.kind
        and bool(channel.spans)
        and all(says(r"^[^/]*(0\W+100|intensity)", span.label) for span in channel.spans)
    )
    named = is_light and re.search(COLOUR, channel.name, re.I)
    return channel.colour or (named[1].lower() if named else "")


def level(channel, value):
    """Returns how far a dimmer, an emitter or an iris is open, from 0 to 1."""
    for span in spans_at(channel, value):
        if direction := slope(channel, span):
            share = (value - span.low) / max(span.high - span.low, 1)
            return share if direction == "up" else 1 - share
        if is_shut(span) or says(r"^(off|no function)$", span.label):
            return 0
        if span.high - span.low < 128 and (span.mark == "open" or says("^open$", span.label)):
            return 1
    return value / 255


def sort_out(mode, values):
    """Returns the coarse channels as (number, channel, value): all, the dimmers, the emitters."""
    pairs = enumerate(zip(mode.channels(values), values), 1)
    every = [(number, *pair) for number, pair in pairs if not pair[0].is_fine]
    emitters = [
        row for row in every if row[1].kind in ("emitter", "dimmer", "") and colour_of(row[1])
    ]
    colours = {colour_of(channel) for _, channel, _ in emitters}
    has_hue = any(says(r"(\b|_)hue", channel.name) for _, channel, _ in every)
    if "red" not in colours and (has_hue or colours & {"cyan", "magenta", "yellow"}):
        emitters = []  # They only filter or tint the dimmer's light.
    return every, [row for row in every if is_dimmer(row[1])], emitters


def glows(mode, values):
    """Black gives no light on any channel."""
    every, dimmers, emitters = sort_out(mode, values)
    faults = {number for number, channel, value in dimmers + emitters if level(channel, value) > 0}
    for number, channel, value in [] if dimmers else every:
        if any(says(r"leds? (ring )?constantly on", s.label) for s in spans_at(channel, value)):
            faults.add(number)
    return faults


def stays_dark(mode, values):
    """Full red gives light."""
    every, dimmers, emitters = sort_out(mode, values)
    faults = set()
    for rows in (dimmers, emitters):
        if rows and not any(level(channel, value) > 0.5 for _, channel, value in rows):
            faults.add(0)
    for number, channel, value in every:
        spans = spans_at(channel, value)
        if says(KEPT_OFF, channel.name):
            continue
        if (number, channel, value) in dimmers:
            is_dark = level(channel, value) < 0.5
        elif channel.kind == "iris":
            is_dark = any(is_shut(s) or slope(channel, s) for s in spans)
            is_dark = is_dark and level(channel, value) < 0.5
        else:
            is_dark = channel.kind in ("shutter", "dimmer") and any(map(is_shut, spans))
        if is_dark:
            faults.add(number)
    return faults


def is_unsteady(mode, values):
    """No value lies in a range that flashes, resets, or strikes a discharge lamp."""
    every, _, emitters = sort_out(mode, values)
    has_arc = says(DISCHARGE, mode.bulb) and not emitters
    faults = set()
    for number, channel, value in every:
        for span in spans_at(channel, value):
            resets = says(r"(?<!no )\breset(?! off)", span.label)
            strikes = span.mark == "strike" or says(r"\blamp on\b|\bstrike|ignit", span.label)
            flashes = label_flashes(span.label)
            if span.mark in ("flash", "reset") or resets or flashes or (strikes and has_arc):
                faults.add(number)
    return faults


def is_off_slot(mode, rest, values):
    """A colour wheel that has left its rest stands still on one colour."""
    faults = set()
    for number, channel, value in sort_out(mode, values)[0]:
        is_wheel = says("colou?r|wheel", channel.name) and not (channel.kind or colour_of(channel))
        if is_wheel and value != rest[number - 1]:
            if any(s.is_blurred or says(BLURRED, s.label) for s in spans_at(channel, value)):
                faults.add(number)
    return faults
