// SPDX-License-Identifier: ISC

#ifndef WIRE_URIS_H
#define WIRE_URIS_H

#define URI_PROJECT "urn:chordlight"

#define URI_MONO URI_PROJECT ":mono"
#define URI_STEREO URI_PROJECT ":stereo"
#define URI_CV URI_PROJECT ":cv"
#define URI_WINDOW URI_PROJECT ":window"

/// Followed by a name such as "solo-voice", makes a factory preset's URI.
#define URI_PRESET_PREFIX URI_PROJECT ":preset:"

/// The type of the objects on the `events` port.
#define URI_FRAME URI_PROJECT ":Frame"

/// Followed by the name of a frame's field, makes the key of that property.
#define URI_FRAME_KEY_PREFIX URI_PROJECT ":frame:"

// The objects by which the window asks the plugin about the companion, and their keys.
#define URI_STATUS_REQUEST URI_PROJECT ":StatusRequest"
#define URI_STATUS URI_PROJECT ":Status"
#define URI_STATUS_CONTACT URI_PROJECT ":status:contact"
#define URI_STATUS_ANSWER URI_PROJECT ":status:answer"

// Harrison's extension, through which Ardour draws a plugin in its mixer strip.
#define URI_DISPLAY_PREFIX "http://harrisonconsoles.com/lv2/inlinedisplay#"
#define URI_DISPLAY_INTERFACE URI_DISPLAY_PREFIX "interface"
#define URI_DISPLAY_QUEUE_DRAW URI_DISPLAY_PREFIX "queue_draw"

// A feature by which Ardour is known from other hosts.
#define URI_ARDOUR_FEATURE "http://ardour.org/lv2/bankpatch#notify"

#endif
