# SPDX-License-Identifier: ISC
"""A client of the console, and a show for it to control."""

import http.client
import json
import re
from urllib.parse import parse_qs, urlsplit

from support.frames import A, FrameSender, frame_packet
from support.process import wait_until

TOKEN = "a-token-for-the-tests"

RIG = """# The stage, as we built it.
[strip <script>]
to = {}  # behind the drums
look = prominent

[scene verse]
look = linear

[scene dark]
brightness = 0%
fade = 0.2 s
"""


class Band(FrameSender):
    """Plays `note` to a port."""

    def __init__(self, port):
        self.port = port
        self.note = A
        self.beat = self.cues = None
        super().__init__(
            port, lambda count: [frame_packet(self.note, count, beat=self.beat, cues=self.cues)]
        )


class Remote:
    """The console of a Process, at the URL that it printed."""

    def __init__(self, process):
        self.process = process
        process.wait_for("the console is at")
        self.url = re.search(r"the console is at (\S+)", process.output)[1]
        parts = urlsplit(self.url)
        self.address = (parts.hostname, parts.port)
        self.token = parse_qs(parts.query).get("token", [None])[0]

    def request(self, method, path, body=None, **headers):
        """Returns the response, with its bytes in `body`. It sends no token by itself."""
        connection = http.client.HTTPConnection(*self.address, timeout=30)
        try:
            connection.request(method, path, body, {"Content-Type": "application/json"} | headers)
            response = connection.getresponse()
            response.body = response.read()
            return response
        finally:
            connection.close()

    def _call(self, method, route, body, status):
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        response = self.request(method, f"/api/{route}", body, **headers)
        assert response.status == status, response.body
        return json.loads(response.body)

    def get(self, route="state"):
        return self._call("GET", route, None, 200)

    def post(self, route, **values):
        return self._call("POST", route, json.dumps(values), 200)

    def refuse(self, route, **values):
        """Asserts that a post is refused, and returns why."""
        return self._call("POST", route, json.dumps(values), 400)["error"]

    def wait_for(self, accepts):
        """Waits until accepts() is true of the state."""
        wait_until(lambda: accepts(self.get()), lambda: f"the right state, but {self.get()}")

    def fixture_names(self):
        return [fixture["name"] for fixture in self.get()["fixtures"]]
