// SPDX-License-Identifier: ISC

#include "plugin/engine/inquiry.h"

#include <errno.h>
#include <sys/socket.h>

static const double round_seconds = 0.25;

enum {
  // A companion that is busy for a moment has not gone.
  PATIENT_ROUNDS = 8,

  // So that a program that floods the socket cannot hold up the frames.
  MOST_READS = 8,
};

void inquiry_init(Inquiry* const inquiry)
{
  triple_buffer_init(&inquiry->buffer);
}

static void post(Inquiry* const inquiry, const Contact contact, const size_t answer_size)
{
  ContactReport* const report = &inquiry->reports[inquiry->buffer.writing];
  report->contact = contact;
  report->answer_size = (uint32_t)answer_size;
  triple_buffer_post(&inquiry->buffer);
  inquiry->silent_rounds = 0;
}

static void read_answers(Inquiry* const inquiry, const int socket)
{
  for (int i = 0; i < MOST_READS; ++i) {
    uint8_t* const answer = inquiry->reports[inquiry->buffer.writing].answer;
    const ssize_t size = recv(socket, answer, STATUS_OSC_MAX_SIZE, 0);
    if (size < 0) {
      inquiry->was_refused |= errno == ECONNREFUSED;
      return;
    }
    if (status_osc_matches(answer, (size_t)size)) {
      post(inquiry, CONTACT_ANSWERED, (size_t)size);
    }
  }
}

void inquiry_follow(Inquiry* const inquiry, const int socket, const double now_seconds)
{
  if (now_seconds < inquiry->due_seconds) {
    return;
  }
  ++inquiry->silent_rounds;
  read_answers(inquiry, socket);
  if (inquiry->was_refused) {
    post(inquiry, CONTACT_REFUSED, 0);
  } else if (inquiry->silent_rounds >= PATIENT_ROUNDS) {
    post(inquiry, CONTACT_UNANSWERED, 0);
  }
  inquiry->due_seconds = now_seconds + round_seconds;
  inquiry->has_question = true;
  inquiry->was_refused = false;
}

void inquiry_rest(Inquiry* const inquiry)
{
  post(inquiry, CONTACT_NOT_SENDING, 0);
  inquiry->was_refused = false;
}

const ContactReport* inquiry_report(Inquiry* const inquiry)
{
  triple_buffer_take(&inquiry->buffer);
  return &inquiry->reports[inquiry->buffer.reading];
}
