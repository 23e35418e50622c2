// SPDX-License-Identifier: ISC

#ifndef COMPANION_DESK_BROWSER_H
#define COMPANION_DESK_BROWSER_H

/// Has the desktop show a URL, without waiting for that. With no desktop, it does nothing.
void browser_open(const char* url);

#endif
