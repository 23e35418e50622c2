// SPDX-License-Identifier: ISC

#include "wire/ports.h"

// Sets of plugins, for `absent_from`.
enum {
  LADSPA = 1 << VARIANT_LADSPA_MONO | 1 << VARIANT_LADSPA_STEREO,
  STEREO = 1 << VARIANT_STEREO | 1 << VARIANT_LADSPA_STEREO,
  MONO = 1 << VARIANT_MONO | 1 << VARIANT_LADSPA_MONO | 1 << VARIANT_CV,
  ALL_BUT_CV = (MONO | STEREO) & ~(1 << VARIANT_CV),
};

static const PortGroup hearing = {"hearing", "Hearing"};
static const PortGroup colour = {"colour", "Colour"};
static const PortGroup stage = {"stage", "Stage"};
static const PortGroup midi = {"midi", "MIDI"};
static const PortGroup cues = {"cues", "Cues"};
static const PortGroup levels = {"levels", "Levels"};
static const PortGroup hues = {"hues", "Hues"};
static const PortGroup magnitudes = {"magnitudes", "Magnitudes"};
static const PortGroup beat = {"beat", "Beat"};
static const PortGroup music = {"music", "Music"};

// clang-format off
static const ScalePoint channels[] = {
  {CHORDLIGHT_CHANNEL_BOTH, "Both"},
  {CHORDLIGHT_CHANNEL_LEFT, "Left"},
  {CHORDLIGHT_CHANNEL_RIGHT, "Right"},
  {0, NULL},
};

// Were these all whole numbers, GStreamer would offer no value between them.
static const ScalePoint responses[] = {{0, "Snappy"}, {0.5F, "Balanced"}, {1, "Calm"}, {0, NULL}};

static const ScalePoint methods[] = {
  {CHORDLIGHT_METHOD_LEARNED, "Learned"},
  {CHORDLIGHT_METHOD_PLAIN, "Plain"},
  {0, NULL},
};

static const ScalePoint palettes[] = {
  {CHORDLIGHT_PALETTE_COLORCHORD, "ColorChord"},
  {CHORDLIGHT_PALETTE_WHEEL, "Hue wheel"},
  {CHORDLIGHT_PALETTE_FIFTHS, "Circle of fifths"},
  {CHORDLIGHT_PALETTE_SCRIABIN, "Scriabin"},
  {CHORDLIGHT_PALETTE_COLOUR_BLIND, "Colour-blind safe"},
  {0, NULL},
};

static const ScalePoint beat_sources[] = {
  {BEAT_SOURCE_AUTO, "Auto"},
  {BEAT_SOURCE_AUDIO, "Audio"},
  {BEAT_SOURCE_HOST, "Host"},
  {0, NULL},
};

static const ScalePoint midi_cues[] = {
  {MIDI_CUES_OFF, "Off"},
  {MIDI_CUES_PROGRAMS, "Programs"},
  {MIDI_CUES_NOTES, "Notes"},
  {0, NULL},
};

static const ScalePoint classes[] = {
  {CHORDLIGHT_NO_CLASS, "None"},
  {0, "C"}, {1, "C#"}, {2, "D"}, {3, "D#"}, {4, "E"}, {5, "F"},
  {6, "F#"}, {7, "G"}, {8, "G#"}, {9, "A"}, {10, "A#"}, {11, "B"},
  {0, NULL},
};

static const ScalePoint chords[] = {
  {CHORDLIGHT_CHORD_NONE, "None"},
  {CHORDLIGHT_CHORD_MAJOR, "Major"},
  {CHORDLIGHT_CHORD_MINOR, "Minor"},
  {CHORDLIGHT_CHORD_DIMINISHED, "Diminished"},
  {CHORDLIGHT_CHORD_AUGMENTED, "Augmented"},
  {CHORDLIGHT_CHORD_SUSPENDED, "Suspended"},
  {CHORDLIGHT_CHORD_FIFTH, "Fifth"},
  {CHORDLIGHT_CHORD_SEVENTH, "Seventh"},
  {CHORDLIGHT_CHORD_MAJOR_SEVENTH, "Major seventh"},
  {CHORDLIGHT_CHORD_MINOR_SEVENTH, "Minor seventh"},
  {0, NULL},
};

#define EACH_CLASS(ROW)                                                                            \
  ROW(0, "c", "C"), ROW(1, "cs", "C#"), ROW(2, "d", "D"), ROW(3, "ds", "D#"), ROW(4, "e", "E"),    \
  ROW(5, "f", "F"), ROW(6, "fs", "F#"), ROW(7, "g", "G"), ROW(8, "gs", "G#"), ROW(9, "a", "A"),    \
  ROW(10, "as", "A#"), ROW(11, "b", "B")

#define LEVEL(number, suffix, note)                                                                \
  [PORT_LEVEL_C + (number)] = {                                                                    \
    "level_" suffix, "Level " note, "How brightly " note " is lit.",                               \
    &levels, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}}

#define HUE(number, suffix, note)                                                                  \
  [PORT_HUE_C + (number)] = {                                                                      \
    "hue_" suffix, "Hue " note, "The hue of " note ", following its real pitch.",                  \
    &hues, .kind = KIND_CONTROL_OUT, .range = {0, 360, 0}, .unit = UNIT_DEGREE}

#define CV(number, suffix, note)                                                                   \
  [PORT_CV_C + (number)] = {                                                                       \
    "cv_" suffix, "CV " note, "The level of " note " as a smooth signal.",                         \
    .kind = KIND_CV_OUT, .range = {0, 1, 0}, .absent_from = ALL_BUT_CV}

#define MAGNITUDE(number, suffix, note)                                                            \
  [PORT_MAGNITUDE_C + (number)] = {                                                                \
    "magnitude_" suffix, "Magnitude " note,                                                        \
    "The fundamental of the strongest " note " in dBFS, or -100 for none.",                        \
    &magnitudes, .kind = KIND_CONTROL_OUT, .range = MAGNITUDE_RANGE, .unit = UNIT_DB,              \
    .absent_from = LADSPA}

static const Port ports[PORT_COUNT] = {
  [PORT_CHANNEL] = {
    "channel", "Channel", "The side to hear. With both, opposite phases do not cancel.",
    &hearing, channels, CHORDLIGHT_CHANNEL_RANGE, .scale = SCALE_CHOICE, .absent_from = MONO},
  [PORT_SENSITIVITY] = {
    "sensitivity", "Sensitivity", "Higher values light fainter notes.",
    &hearing, .range = CHORDLIGHT_SENSITIVITY_RANGE},
  [PORT_GATE] = {
    "gate", "Gate", "Sound below this level stays dark.",
    &hearing, .range = CHORDLIGHT_GATE_DB_RANGE, .unit = UNIT_DB},
  [PORT_RESPONSE] = {
    "response", "Response", "How quickly the light follows the music.",
    &hearing, responses, .range = CHORDLIGHT_RESPONSE_RANGE},
  [PORT_LOWEST_NOTE] = {
    "lowest_note", "Lowest note", "Notes below this one give no light. 60 is middle C.",
    &hearing, .range = CHORDLIGHT_LOWEST_NOTE_RANGE, .scale = SCALE_INTEGER,
    .unit = UNIT_MIDI_NOTE},
  [PORT_HIGHEST_NOTE] = {
    "highest_note", "Highest note", "Notes above this one give no light.",
    &hearing, .range = CHORDLIGHT_HIGHEST_NOTE_RANGE, .scale = SCALE_INTEGER,
    .unit = UNIT_MIDI_NOTE},
  [PORT_AUTO_TUNING] = {
    "auto_tuning", "Auto tuning", "Slowly follows the tuning of the music.",
    &hearing, .range = CHORDLIGHT_AUTO_TUNING_RANGE, .scale = SCALE_TOGGLE},
  [PORT_TUNING] = {
    "tuning", "Tuning", "The frequency of A4, from which auto tuning starts.",
    &hearing, .range = CHORDLIGHT_TUNING_HZ_RANGE, .unit = UNIT_HZ},
  [PORT_METHOD] = {
    "method", "Method", "Learned tells notes from overtones and drums. Plain is ColorChord's way.",
    &hearing, methods, CHORDLIGHT_METHOD_RANGE, .scale = SCALE_CHOICE},

  [PORT_PALETTE] = {
    "palette", "Palette", "Which note has which hue.",
    &colour, palettes, CHORDLIGHT_PALETTE_RANGE, .scale = SCALE_CHOICE},
  [PORT_HUE_ROTATION] = {
    "hue_rotation", "Hue rotation", "Turns every hue round the colour wheel.",
    &colour, .range = CHORDLIGHT_HUE_ROTATION_RANGE, .unit = UNIT_DEGREE},

  [PORT_SEND] = {
    "send", "Send", "Sends the notes to chordlight listen on this computer.",
    &stage, .range = {0, 1, 1}, .scale = SCALE_TOGGLE},
  [PORT_SEND_PORT] = {
    "send_port", "Send port", "The UDP port on which chordlight listen waits.",
    &stage, .range = {1024, 65535, DEFAULT_SEND_PORT}, .scale = SCALE_INTEGER},
  [PORT_SOURCE_ID] = {
    "source_id", "Source ID", "The number by which a rig gives this track its own fixtures.",
    &stage, .range = {FIRST_SOURCE_ID, LAST_SOURCE_ID, FIRST_SOURCE_ID}, .scale = SCALE_INTEGER},

  [PORT_ENABLED] = {
    "enabled", "Enabled", "The host's bypass switch. Off fades the lights out.",
    .range = {0, 1, 1}, .scale = SCALE_TOGGLE},
  [PORT_FREEWHEEL] = {
    "freewheel", "Freewheel", "Set by the host during an export, when nothing goes to the stage.",
    .range = {0, 1, 0}, .scale = SCALE_TOGGLE, .absent_from = LADSPA},

  [PORT_MIDI_CC] = {
    "midi_cc", "MIDI CC", "Sends the twelve levels as MIDI controllers.",
    &midi, .range = {0, 1, 1}, .scale = SCALE_TOGGLE, .absent_from = LADSPA},
  [PORT_MIDI_NOTES] = {
    "midi_notes", "MIDI notes", "Sends the lit notes as note-on and note-off.",
    &midi, .range = {0, 1, 0}, .scale = SCALE_TOGGLE, .absent_from = LADSPA},
  [PORT_MIDI_CHANNEL] = {
    "midi_channel", "MIDI channel", "The channel of the controllers and notes.",
    &midi, .range = {1, 16, 1}, .scale = SCALE_INTEGER, .absent_from = LADSPA},
  // MIDI gives 102 to 119 no meaning, and 120 up are channel mode messages.
  [PORT_FIRST_CC] = {
    "first_cc", "First CC", "The controller for C. The next eleven are C# to B.",
    &midi, .range = {1, 108, 102}, .scale = SCALE_INTEGER, .absent_from = LADSPA},

  [PORT_IN] = {
    "in", "In", "The music.",
    .kind = KIND_AUDIO_IN, .absent_from = STEREO},
  [PORT_IN_L] = {
    "in_l", "In left", "The left side of the music.",
    .kind = KIND_AUDIO_IN, .absent_from = MONO},
  [PORT_IN_R] = {
    "in_r", "In right", "The right side of the music.",
    .kind = KIND_AUDIO_IN, .absent_from = MONO},
  [PORT_OUT] = {
    "out", "Out", "The input, bit for bit.",
    .kind = KIND_AUDIO_OUT, .absent_from = STEREO},
  [PORT_OUT_L] = {
    "out_l", "Out left", "The left input, bit for bit.",
    .kind = KIND_AUDIO_OUT, .absent_from = MONO},
  [PORT_OUT_R] = {
    "out_r", "Out right", "The right input, bit for bit.",
    .kind = KIND_AUDIO_OUT, .absent_from = MONO},

  EACH_CLASS(LEVEL),
  EACH_CLASS(HUE),

  [PORT_LEAD_NOTE] = {
    "lead_note", "Lead note", "The leading note's pitch, with a fraction. It holds in silence.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 127, 0}, .unit = UNIT_MIDI_NOTE},
  [PORT_LEAD_LEVEL] = {
    "lead_level", "Lead level", "How brightly the leading note is lit.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}},
  [PORT_LEAD_HUE] = {
    "lead_hue", "Lead hue", "The leading note's hue. It holds in silence.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 360, 0}, .unit = UNIT_DEGREE},
  [PORT_RED] = {
    "red", "Red", "The red of all the notes mixed into one colour.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}},
  [PORT_GREEN] = {
    "green", "Green", "The green of all the notes mixed into one colour.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}},
  [PORT_BLUE] = {
    "blue", "Blue", "The blue of all the notes mixed into one colour.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}},
  [PORT_LOUDNESS] = {
    "loudness", "Loudness", "From 0 at -60 dBFS to 1 at full scale.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}},
  [PORT_ONSET] = {
    "onset", "Onset", "Jumps on a drum hit or an attack, then falls back.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}},
  [PORT_BASS_CLASS] = {
    "bass_class", "Bass", "The lowest note.",
    &music, classes, CLASS_RANGE, KIND_CONTROL_OUT, .scale = SCALE_CHOICE},
  [PORT_CHORD_ROOT] = {
    "chord_root", "Chord root", "The root of the chord.",
    &music, classes, CLASS_RANGE, KIND_CONTROL_OUT, .scale = SCALE_CHOICE},
  [PORT_CHORD] = {
    "chord", "Chord", "The kind of the chord.",
    &music, chords, CHORD_RANGE, KIND_CONTROL_OUT, .scale = SCALE_CHOICE},
  [PORT_HEARD_TUNING] = {
    "heard_tuning", "Heard tuning", "The frequency of the music's A4.",
    &music, .kind = KIND_CONTROL_OUT, .range = CHORDLIGHT_TUNING_HZ_RANGE, .unit = UNIT_HZ},

  [PORT_EVENTS] = {
    "events", "Events", "MIDI, every frame as an atom object, and answers to the window.",
    .kind = KIND_EVENTS_OUT, .absent_from = LADSPA},

  EACH_CLASS(CV),

  // The LADSPA plugins gain no ports, since their hosts must connect every one.
  [PORT_DYNAMICS] = {
    "dynamics", "Dynamics",
    "At 0 a level only says that a note sounds. At 1 it follows the note's amplitude.",
    &hearing, .range = CHORDLIGHT_DYNAMICS_RANGE, .absent_from = LADSPA},
  EACH_CLASS(MAGNITUDE),
  [PORT_ENERGY] = {
    "energy", "Energy", "How loud the music is against its own last minute.",
    &music, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}, .absent_from = LADSPA},

  [PORT_TEMPO_BPM] = {
    "tempo_bpm", "Tempo", "Beats a minute, or 0 while there is no beat to count.",
    &beat, .kind = KIND_CONTROL_OUT, .range = TEMPO_RANGE, .unit = UNIT_BPM, .absent_from = LADSPA},
  [PORT_BEAT_PHASE] = {
    "beat_phase", "Beat phase", "Runs from 0 at a beat up to 1 at the next.",
    &beat, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}, .absent_from = LADSPA},
  [PORT_BEAT_COUNT] = {
    "beat_count", "Beat count", "Rises by one at each beat, and starts again at a million.",
    &beat, .kind = KIND_CONTROL_OUT, .range = BEAT_COUNT_RANGE, .scale = SCALE_INTEGER,
    .absent_from = LADSPA},
  [PORT_BAR_BEAT] = {
    "bar_beat", "Beat of the bar", "The beat's place in its bar, from 1, or 0 for none.",
    &beat, .kind = KIND_CONTROL_OUT, .range = BAR_BEAT_RANGE, .scale = SCALE_INTEGER,
    .absent_from = LADSPA},
  [PORT_BEAT_CONFIDENCE] = {
    "beat_confidence", "Beat confidence", "Below a half, the beat is a guess or a memory.",
    &beat, .kind = KIND_CONTROL_OUT, .range = {0, 1, 0}, .absent_from = LADSPA},
  [PORT_BEAT_SOURCE] = {
    "beat_source", "Beat source",
    "Auto takes the host's tempo and bar while the music keeps to them.",
    &hearing, beat_sources, {0, BEAT_SOURCE_HOST, BEAT_SOURCE_AUTO}, .scale = SCALE_CHOICE,
    .absent_from = LADSPA},
  [PORT_MIDI_CLOCK] = {
    "midi_clock", "MIDI clock", "Sends the beat as MIDI clock, for a desk to follow.",
    &midi, .range = {0, 1, 0}, .scale = SCALE_TOGGLE, .absent_from = LADSPA},
  [PORT_CONTROL] = {
    "control", "Control", "The host's tempo and bar, and the window's requests.",
    .kind = KIND_EVENTS_IN, .absent_from = LADSPA},

  [PORT_SCENE] = {
    "scene", "Scene", "Calls the rig's scene of this number. 0 leaves it to MIDI or the console.",
    &cues, .range = SCENE_RANGE, .scale = SCALE_INTEGER, .absent_from = LADSPA},
  [PORT_MASTER] = {
    "master", "Master", "Dims the whole stage, on top of the console's master.",
    &cues, .range = {0, 1, 1}, .absent_from = LADSPA},
  [PORT_BLACKOUT] = {
    "blackout", "Blackout", "Holds the whole stage at black.",
    &cues, .range = {0, 1, 0}, .scale = SCALE_TOGGLE, .absent_from = LADSPA},
  // Off at first, since a synthesiser's track has notes and program changes of its own.
  [PORT_MIDI_CUES] = {
    "midi_cues", "MIDI cues", "What calls scenes while Scene is 0. Program 0 calls scene 1.",
    &cues, midi_cues, {0, MIDI_CUES_NOTES, MIDI_CUES_OFF}, .scale = SCALE_CHOICE,
    .absent_from = LADSPA},
  [PORT_CUE_CHANNEL] = {
    "cue_channel", "Cue channel", "The MIDI channel on which scenes are called.",
    &cues, .range = {1, 16, 1}, .scale = SCALE_INTEGER, .absent_from = LADSPA},
  [PORT_CUE_NOTE] = {
    "cue_note", "Cue note", "The note that calls scene 1. Each semitone up calls the next.",
    &cues, .range = {0, 127, 36}, .scale = SCALE_INTEGER, .unit = UNIT_MIDI_NOTE,
    .absent_from = LADSPA},
  // Apart from `control`, since Ardour sends no tempo to a MIDI port on a track without MIDI.
  [PORT_MIDI_IN] = {
    "midi_in", "MIDI in", "Program changes or notes that call scenes.",
    .kind = KIND_EVENTS_IN, .absent_from = LADSPA},
};
// clang-format on

const Port* port_info(const PortId id)
{
  return &ports[id];
}
