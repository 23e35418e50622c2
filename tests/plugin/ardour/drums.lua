-- SPDX-License-Identifier: ISC
-- An Ardour plugin that stands in for a recorded drummer, who starts with the timeline.

ardour { type = "dsp", name = "Test Drums", license = "ISC", author = "Chordlight",
         description = "Plays kick and snare in turn while the transport rolls." }

local rate_hz, drums = 48000, { [0] = {}, [1] = {} }

function dsp_ioconfig()
  return { { audio_in = 1, audio_out = 1 } }
end

function dsp_params()
  return { { type = "input", name = "Tempo", min = 60, max = 200, default = 120 } }
end

function dsp_init(rate)
  rate_hz = rate
  math.randomseed(1)
  for i = 0, rate // 5 do
    local age = i / rate
    local fade = 0.5 * math.exp(-25 * age)
    drums[0][i] = fade * math.sin(2 * math.pi * (55 * age - 4 * math.exp(-40 * age)))
    drums[1][i] = fade * (2 * math.random() - 1)
  end
end

function dsp_run(_, outputs, sample_count)
  local samples = outputs[1]:array()
  local period = math.floor(60 * rate_hz / CtrlPorts:array()[1])
  local start, is_rolling = Session:transport_sample(), Session:transport_rolling()
  for i = 1, sample_count do
    local position = start + i - 1
    samples[i] = is_rolling and drums[position // period % 2][position % period] or 0
  end
end
