// SPDX-License-Identifier: ISC

// A 16 MHz Arduino in simavr, from the reset that opening its port causes.
//
// usage: board MCU BOOTLOADER.hex BOOT_ADDRESS SKETCH.hex BAUD SECONDS
//
// Standard input has the host's writes, each a line "SECONDS HEX". Standard output gets
// "said SECONDS HEX" for each byte that the board sends, and "shown SECONDS HEX" for each frame
// that adalight.ino puts on its strip. All times are the board's own, so a busy machine changes
// nothing.
//
// simavr's receiver queues 64 bytes and takes any baud rate. The one here is the data sheet's: it
// samples the line at its own rate, and loses what comes while it holds three bytes.

#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_hex.h>

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  CLOCK_HZ = 16000000,
  BITS_PER_BYTE = 10, // With the start and the stop bit.
  RECEIVER_DEPTH = 3, // Two in the buffer, and one in the shift register.
  MAX_BYTES = 1 << 20,
  MAX_CHANNELS = 1 << 13,
  GPIOR1_ADDRESS = 0x4A,
  GPIOR2_ADDRESS = 0x4B,
};

static const double reset_seconds = 0.065; // The start-up time that the boards' fuses choose.

/// What the host puts on the wire.
typedef struct {
  double bit_seconds;
  double start_times[MAX_BYTES];
  uint8_t bytes[MAX_BYTES];
  size_t count;
  size_t current; ///< The last byte that had started when the level was last asked for.
} Line;

typedef struct {
  avr_t* avr;
  avr_uart_t* uart;
  Line line;

  bool was_high;
  double sample_time; ///< When the receiver next looks at the line.
  int bit_index;      ///< Of that sample, from 0 for the start bit, or -1 between bytes.
  unsigned bits;
  uint8_t received[RECEIVER_DEPTH];
  size_t received_count;

  uint8_t strip[MAX_CHANNELS];
  size_t strip_size;
} Board;

static void read_writes(Line* const line)
{
  char* text = NULL;
  size_t room = 0;
  double free_time = 0;
  while (getline(&text, &room, stdin) > 0) {
    char* hex = NULL;
    free_time = fmax(free_time, strtod(text, &hex));
    const int count =
        read_hex_string(hex + 1, line->bytes + line->count, (int)(MAX_BYTES - line->count));
    for (int i = 0; i < count; ++i) {
      line->start_times[line->count++] = free_time;
      free_time += BITS_PER_BYTE * line->bit_seconds;
    }
  }
  free(text);
}

/// Times must not go back.
static bool is_high(Line* const line, const double time)
{
  while (line->current + 1 < line->count && line->start_times[line->current + 1] <= time) {
    ++line->current;
  }
  const double bit = floor((time - line->start_times[line->current]) / line->bit_seconds);
  const unsigned bits = (unsigned)line->bytes[line->current] << 1;
  return !line->count || bit < 0 || bit >= BITS_PER_BYTE - 1 || (bits >> (int)bit & 1);
}

static double board_time(const Board* const board)
{
  return reset_seconds + (double)board->avr->cycle / CLOCK_HZ;
}

static double bit_seconds(const Board* const board)
{
  avr_t* const avr = board->avr;
  const avr_uart_t* const uart = board->uart;
  const int divisor =
      (avr_regbit_get(avr, uart->ubrrh) << 8 | avr_regbit_get(avr, uart->ubrrl)) + 1;
  return (avr_regbit_get(avr, uart->u2x) ? 8.0 : 16.0) * divisor / CLOCK_HZ;
}

static void receive(Board* const board, const uint8_t byte)
{
  if (board->received_count == RECEIVER_DEPTH) {
    --board->received_count;
  }
  board->received[board->received_count++] = byte;
  avr_raise_interrupt(board->avr, &board->uart->rxc);
}

/// Looks for a falling edge eight times a bit, and then at the middle of each bit.
static void sample(Board* const board)
{
  const bool level = is_high(&board->line, board->sample_time);
  double step = 1;
  if (!avr_regbit_get(board->avr, board->uart->rxen)) {
    board->bit_index = -1;
    board->received_count = 0;
    step = 100;
  } else if (board->bit_index < 0) {
    const bool is_start = board->was_high && !level;
    board->bit_index = is_start ? 0 : -1;
    board->bits = 0;
    step = is_start ? 7.0 / 16 : 1.0 / 8;
  } else if (board->bit_index == 0 && level) { // A spike.
    board->bit_index = -1;
    step = 1.0 / 8;
  } else if (board->bit_index < BITS_PER_BYTE - 1) {
    board->bits |= (unsigned)level << board->bit_index++;
  } else {
    receive(board, (uint8_t)(board->bits >> 1));
    board->bit_index = -1;
    step = 1.0 / 8;
  }
  board->was_high = level;
  board->sample_time += step * bit_seconds(board);
}

static uint8_t on_data_read(avr_t* const avr, const avr_io_addr_t address, void* const data)
{
  (void)address;
  Board* const board = data;
  const uint8_t byte = board->received[0];
  memmove(board->received, board->received + 1, RECEIVER_DEPTH - 1);
  board->received_count -= board->received_count > 0;
  avr_clear_interrupt(avr, &board->uart->rxc);
  avr_regbit_clear(avr, board->uart->rxc.raised);
  if (board->received_count) {
    avr_raise_interrupt(avr, &board->uart->rxc);
  }
  return byte;
}

static void on_said(avr_irq_t* const irq, const uint32_t byte, void* const data)
{
  (void)irq;
  printf("said %.6f %02x\n", board_time(data), byte);
}

static void on_strip_write(avr_t* const avr, const avr_io_addr_t address, const uint8_t value,
                           void* const data)
{
  (void)avr;
  Board* const board = data;
  if (address == GPIOR1_ADDRESS) {
    board->strip[board->strip_size++ % MAX_CHANNELS] = value;
    return;
  }
  printf("shown %.6f ", board_time(board));
  for (size_t i = 0; i < board->strip_size && i < MAX_CHANNELS; ++i) {
    printf("%02x", board->strip[i]);
  }
  printf("\n");
  board->strip_size = 0;
}

/// Loads the first run of bytes in a file, which is its code.
static void flash(avr_t* const avr, const char* const path, const avr_flashaddr_t address)
{
  uint32_t size = 0;
  uint32_t own_address = 0;
  uint8_t* const code = read_ihex_file(path, &size, &own_address);
  if (!code) {
    exit(EXIT_FAILURE);
  }
  avr_loadcode(avr, code, size, address);
  free(code);
}

static void wire_up(Board* const board)
{
  avr_t* const avr = board->avr;
  for (avr_io_t* io = avr->io_port; io; io = io->next) {
    if (io->irq_ioctl_get == AVR_IOCTL_UART_GETIRQ('0')) {
      board->uart = (avr_uart_t*)io;
    }
  }
  board->uart->flags = 0; // No naps, and no printing.
  avr->io[AVR_DATA_TO_IO(board->uart->r_udr)].r.c = on_data_read;
  avr->io[AVR_DATA_TO_IO(board->uart->r_udr)].r.param = board;
  avr->io[AVR_DATA_TO_IO(board->uart->r_ucsra)].r.c = NULL;
  avr_irq_register_notify(board->uart->io.irq + UART_IRQ_OUTPUT, on_said, board);
  avr_register_io_write(avr, GPIOR1_ADDRESS, on_strip_write, board);
  avr_register_io_write(avr, GPIOR2_ADDRESS, on_strip_write, board);
}

int main(const int argc, char** const argv)
{
  static Board board;
  if (argc != 7 || !(board.avr = avr_make_mcu_by_name(argv[1])) || avr_init(board.avr)) {
    return EXIT_FAILURE;
  }
  avr_t* const avr = board.avr;
  avr->frequency = CLOCK_HZ;
  avr->pc = avr->reset_pc = (avr_flashaddr_t)strtoul(argv[3], NULL, 0);
  flash(avr, argv[2], avr->reset_pc);
  flash(avr, argv[4], 0);
  avr->codeend = avr->flashend;
  avr_regbit_set(avr, avr->reset_flags.extrf); // Or the Uno's bootloader would not wait at all.
  wire_up(&board);

  board.line.bit_seconds = 1 / strtod(argv[5], NULL);
  read_writes(&board.line);
  board.sample_time = reset_seconds;
  const double end_time = strtod(argv[6], NULL);
  while (board.sample_time < end_time) {
    const int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) {
      return EXIT_FAILURE;
    }
    while (board.sample_time <= board_time(&board)) {
      sample(&board);
    }
  }
  return EXIT_SUCCESS;
}
