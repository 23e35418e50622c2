-- SPDX-License-Identifier: ISC
-- Puts each plugin on each kind of track, or reopens that, and prints the way of the audio.
-- usage: ardour7-lua routing.lua save|open FOLDER

local task, folder = arg[1], arg[2]
local audio, last = ARDOUR.DataType("audio"), ARDOUR.PresentationInfo.max_order
local names = {
  "mono on strict mono", "mono on free mono", "mono on strict stereo", "mono on free stereo",
  "stereo on strict mono", "stereo on free mono", "stereo on strict stereo", "stereo on free stereo",
  "mono on strict synth", "stereo on strict synth", "stereo on free synth",
  "mono on strict master",
}

-- Ardour can deadlock if a track's ports change while another thread still connects them.
local function settle() sleep(0.3) end

local function add_track(name, kind, is_strict)
  if kind == "master" then return Session:master_out() end
  if kind ~= "synth" then
    return Session:new_audio_track(kind == "mono" and 1 or 2, 2, nil, 1, name, last,
                                   ARDOUR.TrackMode.Normal, false):front()
  end
  local midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
  local track = Session:new_midi_track(midi, midi, is_strict, ARDOUR.PluginInfo(), nil, nil, 1, name,
                                       last, ARDOUR.TrackMode.Normal, false):front()
  local synth = ARDOUR.LuaAPI.new_plugin(Session, "https://community.ardour.org/node/7596",
                                         ARDOUR.PluginType.LV2, "")
  settle()
  assert(track:add_processor_by_index(synth, 0, nil, true) == 0)
  return track
end

local function print_routing(name, place)
  local track = name:find("master") and Session:master_out() or Session:route_by_name(name)
  local insert = track:nth_plugin(place):to_insert()
  local pins = {}
  for copy = 0, insert:get_count() - 1 do
    for pin = 0, insert:natural_input_streams():n_audio() - 1 do
      table.insert(pins, insert:input_map(copy):get(audio, pin) .. ">" ..
                         insert:output_map(copy):get(audio, pin))
    end
  end
  print(("routing %s: %s, %d channels"):format(name, table.concat(pins, " "),
        insert:output_streams():n_audio()))
end

assert(task == "save" and create_session(folder, "gig", 48000) or load_session(folder, "gig"))
for _, name in ipairs(names) do
  local plugin, io_mode, kind = name:match("(%S+) on (%S+) (%S+)")
  local place = kind == "synth" and 1 or 0
  if task == "save" then
    local track = add_track(name, kind, io_mode == "strict")
    if kind ~= "synth" then track:set_strict_io(io_mode == "strict") end
    local insert = ARDOUR.LuaAPI.new_plugin(Session, "urn:chordlight:" .. plugin,
                                            ARDOUR.PluginType.LV2, "")
    settle()
    assert(track:add_processor_by_index(insert, place, nil, true) == 0)
  end
  settle()
  print_routing(name, place)
end
assert(Session:save_state("", false, false, false, false, false) == 0)
close_session()
