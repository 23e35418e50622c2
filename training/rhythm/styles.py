# SPDX-License-Identifier: ISC
"""The grooves of common styles.

A figure has one character for each division of each beat: the chance of a stroke there in tenths,
with "." for never and "x" for always. It repeats to fill the bar. Spaces part its alternatives.
"""

from typing import NamedTuple


class Style(NamedTuple):
    share: float
    bpm: tuple[float, float]
    kick: str
    snare: str
    cymbal: str
    bass: str
    chords: str
    sound: str = "band"  # Or "heavy", "machine" or "acoustic".
    drummer: float = 0.9  # The chance that there are drums.
    swing: float = 0.0  # The chance that halves or quarters of a beat are uneven.
    bar: int = 4
    division: int = 4
    rapper: float = 0.03  # The chance that there is rap.


BACKBEAT = "....x......1x..1 ....x... ....x..2.2..x.12"
EIGHTHS = "x.x. x.x. x... xxxx x.xx"
ROCK_KICK = "x.1...3.8.5...2. x.21..417.51..21 x.......x.3....."
ROCK_BASS = "x.x. x... x.....8.8.....4. x.3.4.6.6.4.4.4. x..5..7.3.4.5.3."
STRUM = "x.x. x...x.8...8.x.7. x... x.......5....... x..7..7.3.5.6.3. x.5x x.3.8.54.54.8.43"
FUNK = "x.24..4241521232"
TRESILLO = "x..x..x. x..x..x...x.x... x..x..x..x..x.5."

# fmt: off
STYLES = {
    "rock": Style(14, (80, 172), ROCK_KICK, BACKBEAT, EIGHTHS, ROCK_BASS, STRUM),
    "pop": Style(9, (85, 135), f"{ROCK_KICK} x... x..6..6.5.4.....", BACKBEAT, EIGHTHS,
                 f"{ROCK_BASS} {TRESILLO}", f"{STRUM} {TRESILLO}", "machine", swing=0.1),
    "ballad": Style(8, (58, 95), "x.....52x.4....2 x..3..3.6.5..2..", BACKBEAT, "x.x. xxxx x2x3",
                    "x.....6.x.....3. x.......3.......", "x... x.x. x.......6.......", drummer=0.7),
    "metal": Style(8, (85, 205), f"{ROCK_KICK} xxxx x.x. x.xx x.55..55", f"{BACKBEAT} ....x...",
                   "x... x... x.x.", "x.x. xxxx x.xx x.65", "x.x. xxxx x.xx x.6565746.656574",
                   "heavy", 1),
    "punk": Style(3, (148, 205), "x.....2.x.7..... x.3...5.5.7...2. x...",
                  "....x... ....x... ....x... ..x.", "x.x. x...", "x.x.", "x.x. x...x.8...8.x.7.",
                  "heavy", 1),
    "funk": Style(6, (85, 125), FUNK, "....x..3.3.1x.13 ....x...", "x.x. xxxx x3x4",
                  "x.35.25343532343", "4.54636345436354 ....x..5..5.x...", swing=0.3),
    "disco": Style(5, (105, 135), "x...", "....x...", "x.x. ..x. xxxx x.xx",
                   f"x.x. x.xx {FUNK}", "..x. 5454 x.......5....... 4.54636345436354"),
    "house": Style(10, (116, 150), "x...", "....x... ....x..1.1..x.12 ....", "..x. ..x. xxxx 53x4",
                   f"..x. .xxx ..xx x.x. 3.45..6.2.54..63 {TRESILLO}",
                   f"..x. xxxx 5.45.35.3.53.45. {TRESILLO}", "machine", swing=0.15),
    "rave": Style(2, (148, 205), f"x... x... {ROCK_KICK}", "....x...", "..x. x.x. xxxx",
                  "..x. x.x. x...", f"..x. x.x. {TRESILLO}", "machine"),
    "hip hop": Style(9, (72, 112), f"{FUNK} x..3...54.7..2.2", "....x... ....x..1.1..x..1",
                     "x.x. x.x. x2x3", "x..3..343.5..22.", "x.......4....... x.3.3.3. x...",
                     "machine", 1, 0.4, rapper=0.7),
    "half time": Style(2, (130, 155), "x..2..4...3...3.", "........x.......", "x.x. x... x3x3",
                       "x.....4...4.3... x.x.", "x............... x.4.", "machine"),
    "breaks": Style(4, (125, 180), "x.3...2...x2.... x.x.......x5....", "....x..4.4..x..3",
                    "x.x. x4x4", "x.....4...5..... x..5..5.", "x............... x..5..5.",
                    "machine", 1),
    "reggae": Style(5, (62, 102), "....x... x... x.......x.......", "....x...", "x.x. x4x4",
                    "7.66..5.6.65.3.. x.55", "..x. ..xx ..x5", swing=0.5),
    "ska": Style(2, (120, 170), "x... ....x...", "....x...", "x.x. ..x.", "x... x.x.",
                 "..x. ....x...", swing=0.3),
    "country": Style(6, (80, 190), "x.......x.2.....", "....x... 3.3.x.3.", "x.x. x...",
                     "x.......x...2... x...", "....x.5. x...x.8. 5.5.x.5.", "acoustic", 0.6, 0.3),
    "folk": Style(4, (66, 135), "x.......x.......", "....x...", "x.x. x4x4",
                  "x.......x....... x.....5.x.....3.", "x.x. x.xx x3x5 x.5x x.8.x.88.8x.x.88",
                  "acoustic", 0.25, 0.15),
    "polka": Style(2, (95, 150), "x...", "..x. ..x3", "x.x. ..x.", "x...", "..x. ..x3", "acoustic",
                   0.6),
    "latin": Style(4, (85, 140), "x..x x... x..5x..5x..5x..5", f"...x..x. {TRESILLO} ....x...",
                   "xxxx x.xx x.x.", "x..x x.....x. ...x..x. x..x..x.",
                   f"{TRESILLO} x.x..x.x.x.x..x.", "acoustic", 0.8),
    "shuffle": Style(6, (70, 170), "x.2..4x.3..3 x..", "...x.. ..2x.2", "x.x x.x x.. xxx",
                     "x.x x.. x.4", "x.x ..x ...x.. x.5 x....7......", division=3),
    "slow blues": Style(3, (58, 80), "x....5x.4..3", "...x..", "xxx x.x", "x....6 x.5",
                        "xxx x.. ...x..", division=3),
    "jazz": Style(7, (80, 208), "4.1..12.1..2", "..21.2..21.2", "x..x.x x..x.7", "x.. x.1 x.....",
                  "5.2..52.3..3 x.. x....x......", "acoustic", 0.8, division=3),
    "waltz": Style(4, (80, 190), "x.........2.", "....x...x... ........x... ....5...x...",
                   "x... x.x.", "x........... x.......4...", "....x...x... x...x.5.x.5. x.x.",
                   "acoustic", 0.5, 0.2, 3),
    "three": Style(1, (90, 170), "x.....3...3.", "........x... ....x...x...", "x.x. x...",
                   "x.....4.4... x.x.", "x... x.x. x...x.7.x.5.", bar=3),
    "chamber": Style(7, (60, 160), "x.......5.......", "....3...3...4.2.", "x...",
                     "x... x.......x....... x.x. x...5.2.7...5.2.",
                     "x... x.x. x.......7....... ..x.x.x. x.5.", "acoustic", 0.05),
}
# fmt: on
