// SPDX-License-Identifier: ISC

// A sketch with the habits of the common Adalight sketches: it greets the host, takes a byte in
// each loop(), watches the time for a silent host, is deaf while it writes its strip, and then
// throws away what has arrived. BAUD and PIXEL_COUNT come from the compiler's command line.

#include <Arduino.h>

static const unsigned long greeting_ms = 1000;

static uint8_t channels[3 * PIXEL_COUNT];
static uint8_t head[6];
static uint8_t head_size;
static uint32_t channel_index;
static uint32_t channel_count;
static unsigned long last_heard_ms;

// Two spare registers stand for the strip: one takes each channel, and the other latches them.
// It takes as long as WS2812 does, 10 us a channel with interrupts off.
static void show()
{
  noInterrupts();
  for (const uint8_t channel : channels) {
    GPIOR1 = channel;
    __builtin_avr_delay_cycles(F_CPU / 100000 - 8); // The loop itself takes 8.
  }
  interrupts();
  delayMicroseconds(50);
  GPIOR2 = 1;
}

static void take_head(const uint8_t byte)
{
  head[head_size] = byte;
  head_size = head_size < 3 && byte != "Ada"[head_size] ? 0 : head_size + 1;
  if (head_size == sizeof head) {
    head_size = 0;
    if (byte == (head[3] ^ head[4] ^ 0x55)) {
      channel_index = 0;
      channel_count = 3 * (word(head[3], head[4]) + 1UL);
      memset(channels, 0, sizeof channels);
    }
  }
}

static void take_channel(const uint8_t byte)
{
  if (channel_index < sizeof channels) {
    channels[channel_index] = byte;
  }
  if (++channel_index == channel_count) {
    show();
    while (Serial.read() >= 0) {
    }
  }
}

void setup()
{
  Serial.begin(BAUD);
  Serial.print("Ada\n");
}

void loop()
{
  const int byte = Serial.read();
  if (byte >= 0) {
    last_heard_ms = millis();
    channel_index < channel_count ? take_channel(byte) : take_head(byte);
  } else if (millis() - last_heard_ms >= greeting_ms) {
    last_heard_ms = millis();
    Serial.print("Ada\n");
  }
}
