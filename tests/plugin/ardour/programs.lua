-- SPDX-License-Identifier: ISC
-- An Ardour plugin that stands in for a MIDI track's program changes.

ardour { type = "dsp", name = "Test Programs", license = "ISC", author = "Chordlight",
         description = "Sends program 0 at bar 2, and program 6 at bar 3." }

local programs = { [96000] = 0, [192000] = 6 }

function dsp_ioconfig()
  return { { midi_in = 1, midi_out = 1, audio_in = 0, audio_out = 0 } }
end

function dsp_run(_, _, sample_count)
  local start = Session:transport_sample()
  for place, program in pairs(programs) do
    if Session:transport_rolling() and place >= start and place < start + sample_count then
      midiout[1] = { time = place - start + 1, data = { 0xC0, program } }
    end
  end
end
