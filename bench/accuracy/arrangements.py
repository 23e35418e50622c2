# SPDX-License-Identifier: ISC
"""Rearranges a General MIDI song into the kind of music that each preset is for."""

from typing import Callable

import mido

from songs import DRUM_CHANNEL, SECONDS, Timeline, pitched_notes

# General MIDI programs, counted from 0.
PIANO, VOICE, SAW_LEAD, SYNTH_BASS, ELECTRONIC_KIT = 0, 53, 81, 38, 24
PADS = [48, 49, 89, 92]
BASSES = range(32, 40)
VOICE_KEYS = range(48, 84)


def bass_channels(timeline: Timeline) -> set[int]:
    changes = (message for _, message in timeline if message.type == "program_change")
    return {message.channel for message in changes if message.program in BASSES} - {DRUM_CHANNEL}


def without_drums(timeline: Timeline) -> Timeline:
    return [event for event in timeline if event[1].channel != DRUM_CHANNEL]


def played_by(timeline: Timeline, program: Callable[[int], int]) -> Timeline:
    changes = [mido.Message("program_change", channel=i, program=program(i)) for i in range(16)]
    rest = [event for event in timeline if event[1].type != "program_change"]
    return [(0.0, change) for change in changes] + rest


def solo_voice(timeline: Timeline) -> Timeline:
    """Sings the highest part, one note at a time."""
    sung: Timeline = []
    free_seconds = 0.0
    for note in sorted(pitched_notes(timeline), key=lambda note: (note.start_seconds, -note.key)):
        is_singable = note.key in VOICE_KEYS and note.end_seconds > note.start_seconds + 0.15
        if is_singable and note.start_seconds >= free_seconds:
            sung.append((note.start_seconds, mido.Message("note_on", note=note.key, velocity=100)))
            sung.append((note.end_seconds, mido.Message("note_off", note=note.key)))
            free_seconds = note.end_seconds
    return played_by(sung, lambda _: VOICE)


def piano(timeline: Timeline) -> Timeline:
    return played_by(without_drums(timeline), lambda _: PIANO)


def bass(timeline: Timeline) -> Timeline:
    channels = bass_channels(timeline)
    return [event for event in timeline if event[1].channel in channels]


def ambient(timeline: Timeline) -> Timeline:
    """Pads, at a third of the speed."""
    slow = [(3 * time, message) for time, message in timeline if 3 * time < SECONDS]
    return played_by(without_drums(slow), lambda channel: PADS[channel % len(PADS)])


def dance(timeline: Timeline) -> Timeline:
    programs = dict.fromkeys(bass_channels(timeline), SYNTH_BASS) | {DRUM_CHANNEL: ELECTRONIC_KIT}
    return played_by(timeline, lambda channel: programs.get(channel, SAW_LEAD))


ARRANGEMENTS: dict[str, Callable[[Timeline], Timeline]] = {
    "full-mix": list,
    "solo-voice": solo_voice,
    "piano": piano,
    "bass": bass,
    "ambient": ambient,
    "dance": dance,
}
