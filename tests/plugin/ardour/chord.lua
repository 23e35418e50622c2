-- SPDX-License-Identifier: ISC
-- An Ardour plugin that stands in for a band.

ardour { type = "dsp", name = "Test Chord", license = "ISC", author = "Chordlight",
         description = "Plays C major as three sines." }

local hertz = { 261.63, 329.63, 392.00 }
local rate_hz, position = 48000, 0

function dsp_ioconfig()
  return { { audio_in = 1, audio_out = 1 } }
end

function dsp_init(rate)
  rate_hz = rate
end

function dsp_run(_, outputs, sample_count)
  local samples = outputs[1]:array()
  for i = 1, sample_count do
    local sum = 0
    for _, frequency in ipairs(hertz) do
      sum = sum + 0.15 * math.sin(2 * math.pi * frequency * (position + i) / rate_hz)
    end
    samples[i] = sum
  end
  position = position + sample_count
end
