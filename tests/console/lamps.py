# SPDX-License-Identifier: ISC
"""A small lamp library, laid out as qlcplus-data is."""

PAR = """<?xml version="1.0" encoding="UTF-8"?>
<FixtureDefinition xmlns="http://www.qlcplus.org/FixtureDefinition">
 <Manufacturer>{maker}</Manufacturer>
 <Model>{model}</Model>
 <Type>Color Changer</Type>
 <Channel Name="Dimmer" Preset="IntensityMasterDimmer"/>
 <Channel Name="Red" Preset="IntensityRed"/>
 <Channel Name="Green" Preset="IntensityGreen"/>
 <Channel Name="&lt;i&gt;Blue" Preset="IntensityBlue"/>
 <Mode Name="3 channels">
  <Channel Number="0">Red</Channel>
  <Channel Number="1">Green</Channel>
  <Channel Number="2">&lt;i&gt;Blue</Channel>
 </Mode>
 <Mode Name="&lt;i&gt;4 ; with dimmer">
  <Channel Number="0">Dimmer</Channel>
  <Channel Number="1">Red</Channel>
  <Channel Number="2">Green</Channel>
  <Channel Number="3">&lt;i&gt;Blue</Channel>
 </Mode>
</FixtureDefinition>
"""
DIMMER_MODE = "<i>4 ; with dimmer"


def install_library(folder):
    """Returns the environment in which the program finds it."""
    fixtures = folder / "qlcplus" / "fixtures"
    (fixtures / "Acme_Lights").mkdir(parents=True)
    (fixtures / "Acme_Lights" / "Acme-Par.qxf").write_text(PAR.format(maker="Acme", model="Par"))
    (fixtures / "FixturesMap.xml").write_text(
        '<FixturesMap><M n="Acme_Lights"><F n="Acme-Par" m="&lt;i&gt;Par"/></M></FixturesMap>'
    )
    return {"XDG_DATA_DIRS": f"{folder}/absent:{folder}/"}
