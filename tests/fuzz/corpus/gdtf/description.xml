<?xml version="1.0" encoding="UTF-8"?>
<GDTF DataVersion="1.2"><FixtureType Name="Twin head">
 <Wheels><Wheel Name="Colours"><Slot Name="Closed"/><Slot Name="Open"/><Slot Name="Red"/></Wheel></Wheels>
 <Geometries>
  <Axis Name="Body">
   <GeometryReference Name="Left" Geometry="Cell"><Break DMXBreak="1" DMXOffset="8"/></GeometryReference>
   <GeometryReference Name="Right" Geometry="Cell"><Break DMXBreak="1" DMXOffset="1.11"/></GeometryReference>
  </Axis>
  <Beam Name="Cell" LampType="LED"/>
 </Geometries>
 <DMXModes><DMXMode Name="full" Geometry="Body"><DMXChannels>
  <DMXChannel Offset="1,2" Geometry="Body" Default="32768/2"><LogicalChannel Attribute="Pan">
   <ChannelFunction Attribute="Pan" DMXFrom="0/2"/></LogicalChannel></DMXChannel>
  <DMXChannel Offset="3,4" Geometry="Body"><LogicalChannel Attribute="Dimmer">
   <ChannelFunction Attribute="Dimmer" DMXFrom="0/1s" PhysicalFrom="0" PhysicalTo="1"/></LogicalChannel></DMXChannel>
  <DMXChannel Offset="5" Geometry="Body" InitialFunction="Body_Shutter1.Shutter1.Gate"><LogicalChannel Attribute="Shutter1">
   <ChannelFunction Name="Gate" Attribute="Shutter1" DMXFrom="0/1" Default="0/1">
    <ChannelSet Name="Closed" DMXFrom="0/1"/><ChannelSet Name="Open" DMXFrom="32/1"/></ChannelFunction>
   <ChannelFunction Attribute="Shutter1Strobe" DMXFrom="64/1"/></LogicalChannel></DMXChannel>
  <DMXChannel Offset="6" Geometry="Body"><LogicalChannel Attribute="Color1">
   <ChannelFunction Attribute="Color1" DMXFrom="0/1" Wheel="Colours">
    <ChannelSet DMXFrom="0/1" WheelSlotIndex="1"/><ChannelSet DMXFrom="10/1" WheelSlotIndex="2"/>
    <ChannelSet DMXFrom="20/1" WheelSlotIndex="3"/></ChannelFunction></LogicalChannel></DMXChannel>
  <DMXChannel Offset="7" Geometry="Body"><LogicalChannel Attribute="Iris">
   <ChannelFunction Attribute="Iris" DMXFrom="0/1" PhysicalFrom="1" PhysicalTo="0"
                    ModeMaster="Body_Color1" ModeFrom="0/1" ModeTo="19/1"/></LogicalChannel></DMXChannel>
  <DMXChannel Offset="1" Geometry="Cell" DMXBreak="Overwrite"><LogicalChannel Attribute="ColorAdd_R">
   <ChannelFunction Attribute="ColorAdd_R"/></LogicalChannel></DMXChannel>
  <DMXChannel Offset="2" Geometry="Cell" DMXBreak="1"><LogicalChannel Attribute="ColorAdd_G">
   <ChannelFunction Attribute="ColorAdd_G"/></LogicalChannel></DMXChannel>
  <DMXChannel Offset="3" Geometry="Cell"><LogicalChannel Attribute="ColorAdd_B">
   <ChannelFunction Attribute="ColorAdd_B"/></LogicalChannel></DMXChannel>
 </DMXChannels></DMXMode></DMXModes>
</FixtureType></GDTF>
