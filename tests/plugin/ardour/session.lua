-- SPDX-License-Identifier: ISC
-- Works Ardour as a user would.
-- usage: ardour7-lua session.lua record|reopen|insert|count FOLDER SEND_PORT

local task, folder, send_port = arg[1], arg[2], tonumber(arg[3])

local cases = {
  { name = "mono-strict", uri = "urn:chordlight:mono", channels = 1, strict = true },
  { name = "mono-free", uri = "urn:chordlight:mono", channels = 1, strict = false },
  { name = "stereo-strict", uri = "urn:chordlight:stereo", channels = 2, strict = true },
  { name = "stereo-free", uri = "urn:chordlight:stereo", channels = 2, strict = false },
  { name = "Master", uri = "urn:chordlight:stereo" },
}

local function wait_until(condition, what)
  for _ = 1, 600 do
    if condition() then return end
    sleep(0.05)
  end
  local _, instead = condition()
  error("never saw " .. what .. (instead and ", but " .. instead or ""))
end

-- Lets test_ardour.py look at the lights, until it sends a line.
local function pause(message)
  io.stdout:write(message, "\n"):flush()
  io.read()
end

local function parameter(insert, name)
  local plugin = insert:to_insert():plugin(0)
  for number = 0, plugin:parameter_count() - 1 do
    local index, found = plugin:nth_parameter(number, false)
    if found[2] and plugin:parameter_label(index) == name then return number end
  end
  error("no parameter " .. name)
end

local function get(insert, name)
  return (ARDOUR.LuaAPI.get_processor_param(insert, parameter(insert, name)))
end

local function set(insert, name, value)
  assert(ARDOUR.LuaAPI.set_processor_param(insert, parameter(insert, name), value), name)
end

local function lit_notes(insert)
  local lit = {}
  for note in ("C C# D D# E F F# G G# A A# B"):gmatch("%S+") do
    if get(insert, "Level " .. note) > 0.2 then table.insert(lit, note) end
  end
  return table.concat(lit, " ")
end

local function insert_of(case)
  return Session:route_by_name(case.name):nth_plugin(0)
end

local function wait_for_notes(notes)
  for _, case in ipairs(cases) do
    wait_until(function()
      local lit = lit_notes(insert_of(case))
      return lit == notes, "'" .. lit .. "'"
    end, "the notes '" .. notes .. "' on " .. case.name)
  end
end

local function settings(number)
  return { ["Send port"] = send_port, ["Source ID"] = number, ["Palette"] = 1, ["First CC"] = 20 }
end

local function add_audio_track(name, channels)
  return Session:new_audio_track(channels, 2, nil, 1, name,
                                 ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal,
                                 false):front()
end

local function add_midi_track(name)
  local midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
  return Session:new_midi_track(midi, midi, true, ARDOUR.PluginInfo(), nil, nil, 1, name,
                                ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal,
                                false):front()
end

local function arm(track)
  track:rec_enable_control():set_value(1, PBD.GroupControlDisposition.NoGroup)
end

local function add_plugin(route, number, case)
  local insert = ARDOUR.LuaAPI.new_plugin(Session, case.uri, ARDOUR.PluginType.LV2, "Piano")
  assert(not insert:isnil(), case.uri)
  for name, value in pairs(settings(number)) do set(insert, name, value) end
  assert(route:add_processor_by_index(insert, 0, nil, true) == 0)
end

local function add_case(number, case, band)
  if case.name == "Master" then return add_plugin(Session:master_out(), number, case) end

  local track = add_audio_track(case.name, case.channels)
  track:set_strict_io(case.strict)
  for channel = 0, case.channels - 1 do
    track:input():audio(channel):connect(band:output():audio(0):name())
  end
  arm(track)
  add_plugin(track, number, case)

  local midi_outputs = track:output():n_ports():n_midi()
  assert(midi_outputs == (case.strict and 0 or 1), case.name .. " has the wrong MIDI outputs")
  if midi_outputs > 0 then
    local recorder = add_midi_track("cc-" .. case.name)
    recorder:input():midi(0):connect(track:output():midi(0):name())
    arm(recorder)
  end
end

local function start_session(is_band_playing)
  assert(create_session(folder, "gig", 48000))
  ARDOUR.config():set_monitoring_model(ARDOUR.MonitorModel.SoftwareMonitoring)
  local band = add_audio_track("band", 1)
  local chord = ARDOUR.LuaAPI.new_luaproc(Session, "Test Chord")
  band:add_processor_by_index(chord, 0, nil, is_band_playing)
  return band, chord
end

local function save()
  assert(Session:save_state("", false, false, false, false, false) == 0)
end

local function record()
  local band, chord = start_session(false)
  for number, case in ipairs(cases) do add_case(number, case, band) end

  Session:maybe_enable_record(false)
  Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
  wait_until(function() return Session:transport_sample() > 4800 end, "the transport roll")
  chord:activate()
  wait_for_notes("C E G")
  local start = Session:transport_sample()
  wait_until(function() return Session:transport_sample() > start + 3 * 48000 end, "a recording")
  Session:request_stop(false, false, ARDOUR.TransportRequestSource.TRS_UI)
  wait_until(function() return Session:current_end_sample() > start end, "the recorded regions")
  pause("playing")

  for _, case in ipairs(cases) do insert_of(case):to_insert():enable(false) end
  wait_for_notes("")
  pause("bypassed")
  for _, case in ipairs(cases) do insert_of(case):to_insert():enable(true) end
  wait_for_notes("C E G")

  band:remove_processor(chord, nil, true)
  for track in Session:get_tracks():iter() do
    track:rec_enable_control():set_value(0, PBD.GroupControlDisposition.NoGroup)
  end
  wait_for_notes("")
  save()
end

-- Makes a session of one track, to be opened on a screen.
local function insert()
  local band = start_session(true)
  local plugin = ARDOUR.LuaAPI.new_plugin(Session, cases[1].uri, ARDOUR.PluginType.LV2, "")
  set(plugin, "Send port", send_port)
  assert(band:add_processor_by_index(plugin, 1, nil, true) == 0)
  save()
end

-- Renders as Freeze does, which tells a plugin nothing.
local function bounce(case)
  local track = Session:route_by_name(case.name):to_track()
  local region = track:bounce_range(0, Session:current_end_sample(), ARDOUR.InterThreadInfo(),
                                    insert_of(case), true, "bounce")
  assert(region:to_audioregion():maximum_amplitude(nil) > 0.1)
end

local function export()
  local job = Session:simple_export()
  job:set_name("mix")
  job:set_folder(folder .. "/export")
  job:set_range(0, Session:current_end_sample())
  assert(job:check_outputs() and job:run_export())
end

local function reopen()
  assert(load_session(folder, "gig"))
  for number, case in ipairs(cases) do
    local insert = insert_of(case)
    for name, value in pairs(settings(number)) do assert(get(insert, name) == value, name) end
    assert(insert:to_insert():plugin(0):last_preset().label == "Piano")
  end
  pause("reopened")
  export()
  pause("exported")
  bounce(cases[1])
  pause("bounced")

  -- The band is gone, so this chord comes from the disk. The level of C moves the band's fader.
  local fader = Session:route_by_name("band"):gain_control()
  fader:set_value(0, PBD.GroupControlDisposition.NoGroup)
  local controllers = Session:route_by_name("mono-free"):output():midi(0)
  assert(controllers:connect("MIDI Control In") == 0)
  Session:request_locate(0, false, ARDOUR.LocateTransportDisposition.MustRoll,
                         ARDOUR.TransportRequestSource.TRS_UI)
  wait_for_notes("C E G")
  wait_until(function() return fader:get_value() > 0.1 end, "the fader rise")
  wait_for_notes("")
  wait_until(function() return fader:get_value() == 0 end, "the fader fall")
end

-- Prints the beat against the timeline, in a project of 100 quarter notes a minute.
local function count()
  assert(create_session(folder, "gig", 48000))
  local beats, unit = os.getenv("METER"):match("(%d+)/(%d+)")
  local map = Temporal.TempoMap.write_copy()
  map:set_tempo(Temporal.Tempo(100, 100, 4), Temporal.timepos_t(0))
  map:set_meter(Temporal.Meter(tonumber(beats), tonumber(unit)), Temporal.timepos_t(0))
  Temporal.TempoMap.update(map)

  local band = add_audio_track("band", 1)
  local drums = ARDOUR.LuaAPI.new_luaproc(Session, "Test Drums")
  band:add_processor_by_index(drums, 0, nil, true)
  set(drums, "Tempo", tonumber(os.getenv("DRUMS_BPM")))
  add_plugin(Session:master_out(), 1, { uri = "urn:chordlight:stereo" })
  local plugin = Session:master_out():nth_plugin(0)

  Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
  wait_until(function() return Session:transport_sample() > 4800 end, "the transport roll")
  while Session:transport_sample() < 16 * 48000 do
    local before = Session:transport_sample()
    local place, phase = get(plugin, "Beat of the bar"), get(plugin, "Beat phase")
    if Session:transport_sample() == before then
      local row = { "beat", before / 48000, place, phase, get(plugin, "Tempo") }
      io.stdout:write(table.concat(row, " "), "\n"):flush()
    end
    sleep(0.05)
  end
end

local tasks = { record = record, reopen = reopen, insert = insert, count = count }
tasks[task]()
close_session()
print("finished")
