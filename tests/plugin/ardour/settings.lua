-- SPDX-License-Identifier: ISC
-- Moves and automates every control, or prints where they stand after reopening.
-- usage: ardour7-lua settings.lua save|open FOLDER

local task, folder = arg[1], arg[2]
local tracks = { mono = 1, stereo = 2 }

local function each_input(insert, visit)
  local plugin = insert:to_insert():plugin(0)
  for number = 0, plugin:parameter_count() - 1 do
    local index, found = plugin:nth_parameter(number, false)
    if found[2] and plugin:parameter_is_input(index) then
      local _, points, range = ARDOUR.LuaAPI.plugin_automation(insert, number)
      local label = plugin:parameter_label(index)
      if label ~= "Freewheel" then visit(label, number, range, points) end -- That one is Ardour's.
    end
  end
end

local function print_controls(name)
  local insert = Session:route_by_name(name):nth_plugin(0)
  each_input(insert, function(label, number, range, points)
    local value = ARDOUR.LuaAPI.get_processor_param(insert, number)
    local automated = points:size() > 0 and points:eval(Temporal.timepos_t(48000)) or range.normal
    print(("control %s/%s: %g %g %g"):format(name, label, range.normal, value, automated))
  end)
end

local function add_track(name, channels)
  local track = Session:new_audio_track(channels, 2, nil, 1, name, ARDOUR.PresentationInfo.max_order,
                                        ARDOUR.TrackMode.Normal, false):front()
  local insert = ARDOUR.LuaAPI.new_plugin(Session, "urn:chordlight:" .. name,
                                          ARDOUR.PluginType.LV2, "")
  each_input(insert, function(label, number, range)
    local moved = range.normal == range.upper and range.lower or range.upper
    assert(ARDOUR.LuaAPI.set_processor_param(insert, number, moved), label)
  end)
  assert(track:add_processor_by_index(insert, 0, nil, true) == 0)
  each_input(insert, function(_, number, _, points)
    local value = ARDOUR.LuaAPI.get_processor_param(insert, number)
    points:add(Temporal.timepos_t(48000), value, false, false)
  end)
end

assert(task == "save" and create_session(folder, "gig", 48000) or load_session(folder, "gig"))
for name, channels in pairs(tracks) do
  if task == "save" then add_track(name, channels) end
  print_controls(name)
end
assert(Session:save_state("", false, false, false, false, false) == 0)
close_session()
