companion_sources += files(
  'capacity.c',
  'link.c',
  'mailbox.c',
  'monitor.c',
  'options.c',
  'output.c',
  'packet.c',
  'protocol.c',
  'sender_id.c',
  'serial.c',
  'target.c',
  'tcp.c',
  'udp.c',
)

companion_sources += files(
  'protocols/adalight.c',
  'protocols/artnet.c',
  'protocols/colorchord.c',
  'protocols/ddp.c',
  'protocols/enttec.c',
  'protocols/opc.c',
  'protocols/opendmx.c',
  'protocols/osc.c',
  'protocols/sacn.c',
  'protocols/tpm2.c',
  'protocols/tpm2net.c',
  'protocols/wled.c',
  'protocols/wled_audio.c',
)

companion_deps += plugin_formats_dep
