-- SPDX-License-Identifier: ISC
-- A song with cues, in bars of two seconds. It obeys one command a line, and then prints "done".
-- usage: ardour7-lua cues.lua FOLDER SEND_PORT

local folder, send_port = arg[1], tonumber(arg[2])
local bar_samples = 2 * 48000
local ui, last = ARDOUR.TransportRequestSource.TRS_UI, ARDOUR.PresentationInfo.max_order

local function start_of(bar) return math.floor((bar - 1) * bar_samples) end

local function parameter(insert, name)
  local plugin = insert:to_insert():plugin(0)
  for number = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_label((plugin:nth_parameter(number, false))) == name then return number end
  end
  error("no parameter " .. name)
end

local function add_plugin(route, uri, settings)
  local insert = ARDOUR.LuaAPI.new_plugin(Session, uri, ARDOUR.PluginType.LV2, "")
  for name, value in pairs(settings) do
    assert(ARDOUR.LuaAPI.set_processor_param(insert, parameter(insert, name), value), name)
  end
  assert(route:add_processor_by_index(insert, 0, nil, true) == 0)
  return insert
end

-- Ardour joins points by straight lines, so each step takes two.
local function automate(insert, name, values)
  local _, points = ARDOUR.LuaAPI.plugin_automation(insert, parameter(insert, name))
  for bar, value in ipairs(values) do
    points:add(Temporal.timepos_t(start_of(bar)), value, false, false)
    points:add(Temporal.timepos_t(start_of(bar + 1) - 100), value, false, false)
  end
  local id = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0,
                              (insert:to_insert():plugin(0):nth_parameter(parameter(insert, name), false)))
  insert:to_automatable():automation_control(id, false):set_automation_state(ARDOUR.AutoState.Play)
end

assert(create_session(folder, "gig", 48000))
local master = add_plugin(Session:master_out(), "urn:chordlight:stereo", { ["Send port"] = send_port })
local commands = {}

function commands.automate()
  automate(master, "Scene", { 0, 1, 7, 7, 1, 1, 7, 7, 7, 7, 7, 7 })
  automate(master, "Blackout", { 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0 })
end

function commands.locate(bar)
  Session:request_locate(start_of(bar), false, ARDOUR.LocateTransportDisposition.RollIfAppropriate, ui)
  while math.abs(Session:transport_sample() - start_of(bar)) > bar_samples / 2 do sleep(0.01) end
end

-- Prints the clock and the bar all the way.
function commands.play_to(bar)
  if not Session:transport_rolling() then Session:request_roll(ui) end
  while Session:transport_sample() < start_of(bar) do
    local now, place = ARDOUR.LuaAPI.monotonic_time(), Session:transport_sample()
    io.stdout:write(("at %f %f\n"):format(now / 1e6, 1 + place / bar_samples))
    sleep(0.01)
  end
end

-- Ardour drops a locate that comes while it is no longer rolling but has not yet stopped.
function commands.stop()
  Session:request_stop(false, false, ui)
  while not Session:transport_stopped() do sleep(0.01) end
end

function commands.enable(flag) master:to_insert():enable(flag == 1) end

-- A track of its own for MIDI cues, on which a foot switch is stood in for.
function commands.add_midi_track()
  local midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
  local track = Session:new_midi_track(midi, midi, true, ARDOUR.PluginInfo(), nil, nil, 1, "cues",
                                       last, ARDOUR.TrackMode.Normal, false):front()
  add_plugin(track, "urn:chordlight:mono",
             { ["Send port"] = send_port, ["Source ID"] = 2, ["MIDI cues"] = 1 })
  local programs = ARDOUR.LuaAPI.new_luaproc(Session, "Test Programs")
  assert(track:add_processor_by_index(programs, 0, nil, true) == 0)
end

for line in io.lines() do
  local name, number = line:match("(%S+) ?(.*)")
  commands[name](tonumber(number))
  io.stdout:write("done\n"):flush()
end
close_session()
