# SPDX-License-Identifier: ISC
"""Random edits of untidy rigs, judged by a model of the rig and by a reader of the test's own."""

import codecs
import json
import os
import random
import re

import pytest

STEP_COUNT = 15
ENCODINGS = [
    (b"", "utf-8"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (b"", "utf-16-be"),
]
NAMES = ["left", "Par #2", "v1.2", "Bühne", "a b", "<b>", "x", "x y", "it's", "theme"]
LOOKS = ["wash", "chase", "solid", "notes"]
VALUES = {
    "look": LOOKS,
    "brightness": ["50%", "0.25"],
    "theme": ["#ff0000, #00f", "red, blue, white"],
    "pulse": ["0", "80%"],
}
LIGHTS = ("strip", "dmx")
PINS = {"number", "last_number", "address", "start"}  # What an edit may add anywhere.
COMMENT = re.compile(r"[#;] note \d+.*")


def plain(text):
    return re.sub(r"\s*,\s*", ",", re.sub(r"\s", " ", text).strip().strip('"').lower())


def read(text):
    """Returns each line with the section and the key that it is part of, and all the values."""
    lines, rig, section, key = [], {}, None, None
    for line in text.splitlines(keepends=True):
        words = COMMENT.sub("", line).strip()
        if heading := re.fullmatch(r"\[\s*(\w+)(.*)\]", words):
            section, key = (heading[1].lower(), plain(heading[2])), None
            rig[section] = {}
        elif key and "=" not in words and rig[section][key][-1:] in ("", ","):
            rig[section][key] += plain(words)
        elif words:
            key, value = map(plain, re.split("[=:]", words, maxsplit=1))
            rig[section][key] = value
        lines.append((line, (section, key) if words else None))
    return lines, rig


class Writer:
    """Writes a rig as untidily as the format allows."""

    def __init__(self, chance):
        self.pick = chance.choice
        self.lines = []

    def add(self, words):
        if self.pick([0, 0, 0, 1]):
            self.lines.append(self.pick(["", f"{self.pick('#;')} note {len(self.lines)} é"]))
        remark = self.pick(["", "", "  ", f"\t # note {len(self.lines)} [x] a = b, left"])
        self.lines.append(self.pick(["", "", "  ", "\t", "\xa0"]) + words + remark)

    def spell(self, words):
        return self.pick([words, words, words.replace(" ", "\xa0"), words.replace("e", "E")])

    def section(self, kind, name, keys):
        self.add(f"[{self.pick(['', ' '])}{self.spell(kind)} {self.spell(name)}]")
        for key, value in keys.items():
            start = self.spell(key) + self.pick([" = ", "=", "   =\t", ": "])
            items = [self.spell(item) for item in value.split(", ")]
            if len(items) > 1 and self.pick([0, 1]):
                lines = [item + "," for item in items[:-1]] + items[-1:]
                for line in [start + lines.pop(0) if self.pick([0, 1]) else start] + lines:
                    self.add(line)
            else:
                self.add(start + self.pick(["{}", "{}", '"{}"']).format(", ".join(items)))


class Trial:
    def __init__(self, seed, port):
        self.chance = random.Random(seed)
        self.mark, self.charset = ENCODINGS[seed % len(ENCODINGS)]
        self.line_end = ["\n", "\r\n", "\r"][seed % 3]
        self.targets = {"strip": f"ddp://127.0.0.1:{port}", "dmx": f"artnet://127.0.0.1:{port}"}

    def some_keys(self, prefixes=("",)):
        keys = self.chance.sample(sorted(VALUES), self.chance.randint(0, 3))
        return {self.chance.choice(prefixes) + key: self.chance.choice(VALUES[key]) for key in keys}

    def light(self, kind):
        size = {"pixels": "5"} if kind == "strip" else {"channels": "red, green, blue"}
        return {"to": self.targets[kind]} | size

    def first_bytes(self):
        writer, names = Writer(self.chance), self.chance.sample(NAMES, 7)
        sections = [("output", "node", {"to": self.targets["dmx"]})]
        for name in names[:5]:
            kind = self.chance.choice(LIGHTS)
            to = {"to": "node"} if kind == "dmx" else {}
            sections.append((kind, name, self.light(kind) | to | self.some_keys()))
        for name in names[:3]:
            sections.append(("scene", name, self.some_keys([""] + [f"{n}." for n in names])))
        sections += [("rig", "", {"scene": names[1]})] * self.chance.randint(0, 1)
        self.chance.shuffle(sections)
        count = self.chance.randint(1, 4)
        sections.append(("group", names[5], {"fixtures": ", ".join(names[:count])}))
        outer = names[5:6] + names[4:5] * self.chance.randint(0, 1)
        sections.append(("group", names[6], {"fixtures": ", ".join(outer)}))
        for section in sections:
            writer.section(*section)
        text = self.line_end.join(writer.lines) + self.chance.choice(["", self.line_end])
        return self.mark + text.encode(self.charset)

    def decode(self, data):
        assert data.startswith(self.mark)
        return data[len(self.mark) :].decode(self.charset)

    def choose(self, rig, step):
        """Returns a route and its values."""
        kind, name = self.chance.choice([each for each in rig if each[0] != "rig"])
        fresh = f"{self.chance.choice(NAMES)} {step}"
        action = self.chance.choice(["create", "rename", "rename", "delete", "set", "set"])
        if action == "create":
            kind = self.chance.choice(LIGHTS + ("scene",))
            keys = self.some_keys() | (self.light(kind) if kind in LIGHTS else {})
            return "create", {"kind": kind, "name": fresh, "keys": keys}
        if action == "rename" or kind == "output":
            return "update", {"kind": kind, "name": name, "new_name": fresh}
        if action == "delete":
            return "delete", {"kind": kind, "name": name}
        keys = {self.chance.choice(sorted(VALUES)): None} | self.some_keys()
        return "update", {"kind": kind, "name": name, "keys": keys}


def rename(rig, section, new):
    """Renames a section in the model, or removes it for None."""
    kind, old = section
    keys = rig.pop(section)
    if new:
        rig[kind, new] = keys
    naming = {"scene": "scene", "output": "to"}.get(kind, "fixtures")
    for other, keys in list(rig.items()):
        if naming in keys:
            items = [new if item == old else item for item in keys[naming].split(",")]
            keys[naming] = ",".join(filter(None, items))
        for key in [key for key in keys if naming == "fixtures" and key.rpartition(".")[0] == old]:
            value = keys.pop(key)
            keys.update({new + key[len(old) :]: value} if new else {})
        if keys.get("scene") == "":
            del keys["scene"]
    for other in [other for other, keys in rig.items() if keys.get("fixtures") == ""][:1]:
        rename(rig, other, None)


def expect(rig, route, values):
    rig = {section: dict(keys) for section, keys in rig.items()}
    section = values["kind"], plain(values["name"])
    keys = rig.setdefault(section, {})
    for key, value in values.get("keys", {}).items():
        keys.pop(key, None)
        keys.update({key: plain(value)} if value else {})
    if route == "delete" or "new_name" in values:
        rename(rig, section, plain(values.get("new_name", "")))
    return rig


def without_pins(rig):
    unpinned = {s: {k: v for k, v in keys.items() if k not in PINS} for s, keys in rig.items()}
    return {section: keys for section, keys in unpinned.items() if keys or section[0] != "rig"}


def untouched(lines, before, after, renamed):
    """Yields the lines that had no reason to change."""
    for line, owner in lines:
        if not owner:
            is_kept = bool(line.strip())
        elif key := owner[1]:
            keys = after.get(renamed.get(owner[0], owner[0]), {})
            is_kept = key != "last_number" and keys.get(key) == before[owner[0]][key]
        else:
            is_kept = owner[0] in after
        if is_kept:
            yield line


def places(report):
    """Returns the pixels, the channels and the number that `check` gives each section."""
    lamp = r"(?:.*\n)+?.*lamp 1.*(channels \S+)"
    pattern = rf"\[(strip|dmx|scene) (.+?)\](?: (pixels \S+)|.*(number \d+)|{lamp})"
    return {(m[0], plain(m[1])): "".join(m[2:]) for m in re.findall(pattern, report)}


def first_lost(lines, text):
    rest = iter(text.splitlines(keepends=True))
    # A last line gets an end when another follows it.
    return next((a for a in lines if not any(a in (b, b.rstrip("\r\n")) for b in rest)), None)


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEED_COUNT", 12))))
def test_edits_change_only_what_they_mean_and_can_all_be_undone(
    seed, serve, band, strip, tmp_path, chordlight
):
    trial, path = Trial(seed, strip.port), tmp_path / "stage.ini"
    versions = [trial.first_bytes()]
    path.write_bytes(versions[0])
    remote = serve("listen", "--port", band.port, "--rig", path)
    placed = places(chordlight.run("check", path).stdout)
    assert len(placed) == 8
    numbers = set(placed.values())

    for step in range(STEP_COUNT):
        old_text = trial.decode(versions[-1])
        lines, before = read(old_text)
        route, values = trial.choose(before, step)
        remote.post(f"rig/{route}", **values)
        text = trial.decode(path.read_bytes())
        story = f"{route} {json.dumps(values)} on {old_text!r} gave {text!r}"

        wanted = expect(before, route, values)
        assert without_pins(read(text)[1]) == without_pins(wanted), story
        section = values["kind"], plain(values["name"])
        renamed = {section: (section[0], plain(values.get("new_name", section[1])))}
        before.get(section, {}).update(dict.fromkeys(values.get("keys", {}), "touched"))
        assert first_lost(untouched(lines, before, wanted, renamed), text) is None, story
        comments = [COMMENT.findall("\n".join(each.splitlines())) for each in (old_text, text)]
        assert comments[0] == comments[1], story
        assert set(re.findall("\r\n|\r|\n", text)) == {trial.line_end}, story

        now = places(chordlight.run("check", path).stdout)
        kept = {renamed.get(each, each): place for each, place in placed.items()}
        assert all(kept.get(each, place) == place for each, place in now.items()), story
        if route == "create" and section[0] == "scene":
            assert now[section] not in numbers, story
        placed, numbers = now, numbers | set(now.values())
        versions += [path.read_bytes()] * (text != old_text)

    for version in reversed(versions[:-1]):
        remote.post("rig/undo")
        assert path.read_bytes() == version
    assert "nothing to undo" in remote.refuse("rig/undo")
    remote.post("rig/redo")
    assert path.read_bytes() == versions[1]
