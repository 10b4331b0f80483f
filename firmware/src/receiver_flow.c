/* From bytes or records, through the monitor, to a verdict. */
#if ARAIM_WITH_RECEIVER
/* Runs an operation that ends in `expected` or is refused. */
static araim_error_t expect_event(araim_receiver_operation_t operation, araim_receiver_event_t expected) {
  araim_receiver_event_t event;
  const araim_error_t error = araim_receiver_run(operation, &event);
  return error == ARAIM_SUCCESS && event != expected ? ARAIM_ERROR_REFUSED : error;
}

static void copy_search_start(araim_receiver_search_start_t *start, const araim_result_t *result) {
  start->count = result != NULL && result->satellite_count <= ARAIM_MAX_SATELLITES ? result->satellite_count : 0;
  for (size_t row = 0; row < start->count; row++) {
    for (size_t axis = 0; axis < ARAIM_AXES; axis++) {
      start->satellites[row].coefficients[axis] = (float)result->satellites[row].coefficients[axis];
    }
  }
}

static araim_error_t write_block(araim_receiver_block_t block, size_t offset, const void *bytes, size_t count) {
  const araim_receiver_span_t span = araim_receiver_block(block);
  if (span.bytes == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  if (count > span.capacity - offset) return ARAIM_ERROR_REFUSED;
  if (count > 0) memcpy((uint8_t *)span.bytes + offset, bytes, count);
  return ARAIM_SUCCESS;
}

araim_error_t araim_guard_start(const araim_receiver_guard_t *guard, const araim_receiver_settings_t *settings,
                                const araim_receiver_exception_t *exceptions, size_t exception_count) {
  const araim_error_t error = araim_receiver_load();
  if (error != ARAIM_SUCCESS) return error;
  if (exception_count > ARAIM_RECEIVER_MAX_EXCEPTIONS) return ARAIM_ERROR_REFUSED;
  const uint16_t count = (uint16_t)exception_count;
  const araim_receiver_block_t list = ARAIM_RECEIVER_BLOCK_EXCEPTIONS;
  if (write_block(ARAIM_RECEIVER_BLOCK_SETTINGS, 0, settings, sizeof *settings) != ARAIM_SUCCESS ||
      write_block(ARAIM_RECEIVER_BLOCK_GUARD, 0, guard, guard != NULL ? sizeof *guard : 0) != ARAIM_SUCCESS ||
      write_block(list, offsetof(araim_receiver_exceptions_t, count), &count, sizeof count) != ARAIM_SUCCESS ||
      write_block(list, offsetof(araim_receiver_exceptions_t, entries), exceptions, count * sizeof *exceptions) !=
          ARAIM_SUCCESS) {
    return ARAIM_ERROR_ABI;
  }
  return expect_event(ARAIM_RECEIVER_OPERATION_START, ARAIM_RECEIVER_EVENT_DONE);
}

araim_error_t araim_receiver_start(const araim_receiver_settings_t *settings,
                                   const araim_receiver_exception_t *exceptions, size_t exception_count) {
  return araim_guard_start(NULL, settings, exceptions, exception_count);
}

const araim_receiver_output_t *araim_guard_report(void) {
  return (const araim_receiver_output_t *)araim_receiver_block(ARAIM_RECEIVER_BLOCK_OUTPUT).bytes;
}

/* `result` is NULL if the monitor could not be called. */
static araim_error_t judge_result(const araim_result_t *result, araim_epoch_handler_t *handler, void *context) {
  araim_result_t *const head = (araim_result_t *)araim_receiver_block(ARAIM_RECEIVER_BLOCK_RESULT).bytes;
  void *const start = araim_receiver_block(ARAIM_RECEIVER_BLOCK_SEARCH_START).bytes;
  if (head == NULL || start == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  copy_search_start((araim_receiver_search_start_t *)start, result);
  if (result != NULL) memcpy(head, result, ARAIM_RECEIVER_RESULT_HEAD_BYTES);
  else araim_withhold(head, ARAIM_REASON_NONE);
  const araim_error_t error = expect_event(ARAIM_RECEIVER_OPERATION_JUDGE, ARAIM_RECEIVER_EVENT_DONE);
  const void *const verdict = araim_receiver_block(ARAIM_RECEIVER_BLOCK_VERDICT).bytes;
  if (error == ARAIM_SUCCESS && verdict != NULL) handler(context, (const araim_receiver_verdict_t *)verdict, result);
  return error;
}

/* The front end's request is packed: only the used entries of each array, with no gaps. */
static void unpack_request(araim_request_t *to, const uint8_t *packed) {
  static const section_t sections[] = ARAIM_REQUEST_SECTIONS;
  size_t at = sections[0].offset;
  memcpy(to, packed, at);
  for (const section_t *section = sections; section < sections + COUNT_OF(sections); section++) {
    const size_t count = used_bytes(to, *section);
    if (count > ARAIM_RECEIVER_REQUEST_BLOCK_BYTES - at) return;
    memcpy((uint8_t *)to + section->offset, packed + at, count);
    at += count;
  }
}

araim_error_t araim_receiver_answer(araim_epoch_handler_t *handler, void *context) {
  const araim_receiver_span_t request = araim_receiver_block(ARAIM_RECEIVER_BLOCK_REQUEST);
  if (request.bytes == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  const bool has_turn = araim_turn_take();
  if (has_turn && araim_monitor_request != NULL) unpack_request(araim_monitor_request, (const uint8_t *)request.bytes);
  const araim_error_t solving = has_turn ? araim_monitor_run() : ARAIM_ERROR_BUSY;
  const araim_error_t judging = judge_result(has_turn ? araim_monitor_result : NULL, handler, context);
  if (has_turn) araim_turn_give();
  return judging != ARAIM_SUCCESS ? judging : solving;
}

static araim_sender_t *sender;
static void *sender_context;

void araim_guard_connect(araim_sender_t *send, void *context) { sender = send, sender_context = context; }

/* Takes one piece, of at most ARAIM_RECEIVER_MAX_INPUT_BYTES. */
static araim_error_t feed_piece(araim_receiver_operation_t feed, const uint8_t *bytes, size_t count, bool is_last,
                                araim_epoch_handler_t *handler, void *context) {
  araim_receiver_input_t *const input = (araim_receiver_input_t *)araim_receiver_block(ARAIM_RECEIVER_BLOCK_INPUT).bytes;
  if (input == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  input->count = (uint16_t)count;
  input->taken = 0;
  input->is_last = is_last;
  if (count > 0) memcpy(input->bytes, bytes, count);
  for (araim_error_t outcome = ARAIM_SUCCESS;;) {
    araim_receiver_event_t event;
    const araim_error_t error = araim_receiver_run(feed, &event);
    if (error != ARAIM_SUCCESS) return error;
    if (sender != NULL && (event == ARAIM_RECEIVER_EVENT_TO_AUTOPILOT || event == ARAIM_RECEIVER_EVENT_TO_RECEIVER)) {
      sender(sender_context, event, araim_guard_report());
      continue;
    }
    if (event != ARAIM_RECEIVER_EVENT_REQUEST) return event == ARAIM_RECEIVER_EVENT_DRAINED ? outcome : ARAIM_ERROR_REFUSED;
    const araim_error_t answering = araim_receiver_answer(handler, context);
    if (answering != ARAIM_SUCCESS) outcome = answering;
  }
}

static araim_error_t feed_pieces(araim_receiver_operation_t feed, const uint8_t *bytes, size_t count,
                                 araim_epoch_handler_t *handler, void *context) {
  araim_error_t outcome = ARAIM_SUCCESS;
  /* The last piece is never full, by which a guard that speaks UBX knows that no more bytes wait. */
  for (size_t at = 0; at <= count; at += ARAIM_RECEIVER_MAX_INPUT_BYTES) {
    const size_t piece = count - at < ARAIM_RECEIVER_MAX_INPUT_BYTES ? count - at : ARAIM_RECEIVER_MAX_INPUT_BYTES;
    const araim_error_t error = feed_piece(feed, piece > 0 ? bytes + at : NULL, piece, false, handler, context);
    if (error != ARAIM_SUCCESS) outcome = error;
  }
  return outcome;
}

araim_error_t araim_receiver_feed(const uint8_t *bytes, size_t count, araim_epoch_handler_t *handler, void *context) {
  return feed_pieces(ARAIM_RECEIVER_OPERATION_FEED, bytes, count, handler, context);
}

araim_error_t araim_receiver_feed_base(const uint8_t *bytes, size_t count) {
  return feed_pieces(ARAIM_RECEIVER_OPERATION_FEED_BASE, bytes, count, NULL, NULL);
}

araim_error_t araim_receiver_end(araim_epoch_handler_t *handler, void *context) {
  return feed_piece(ARAIM_RECEIVER_OPERATION_FEED, NULL, 0, true, handler, context);
}

araim_error_t araim_receiver_add_ephemeris(const araim_receiver_ephemeris_t *ephemeris) {
  const araim_error_t error = write_block(ARAIM_RECEIVER_BLOCK_EPHEMERIS, 0, ephemeris, sizeof *ephemeris);
  return error != ARAIM_SUCCESS ? error : expect_event(ARAIM_RECEIVER_OPERATION_ADD_EPHEMERIS, ARAIM_RECEIVER_EVENT_DONE);
}

araim_error_t araim_receiver_add_ionosphere(const araim_receiver_ionosphere_t *ionosphere) {
  const araim_error_t error = write_block(ARAIM_RECEIVER_BLOCK_IONOSPHERE, 0, ionosphere, sizeof *ionosphere);
  return error != ARAIM_SUCCESS ? error : expect_event(ARAIM_RECEIVER_OPERATION_ADD_IONOSPHERE, ARAIM_RECEIVER_EVENT_DONE);
}

static araim_error_t write_epoch(araim_receiver_block_t block, double time, bool restarted,
                                 const araim_receiver_observation_t *observations, size_t count) {
  const araim_receiver_span_t span = araim_receiver_block(block);
  araim_receiver_epoch_t *const epoch = (araim_receiver_epoch_t *)span.bytes;
  if (epoch == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  if (count > (span.capacity - offsetof(araim_receiver_epoch_t, observations)) / sizeof *observations) return ARAIM_ERROR_REFUSED;
  epoch->time = time;
  epoch->count = (uint16_t)count;
  epoch->restarted = restarted;
  if (count > 0) memmove(epoch->observations, observations, count * sizeof *observations);
  return ARAIM_SUCCESS;
}

araim_error_t araim_receiver_add_epoch(double time, bool restarted, const araim_receiver_observation_t *observations,
                                       size_t count, araim_epoch_handler_t *handler, void *context) {
  araim_error_t error = write_epoch(ARAIM_RECEIVER_BLOCK_EPOCH, time, restarted, observations, count);
  if (error == ARAIM_SUCCESS) error = expect_event(ARAIM_RECEIVER_OPERATION_ADD_EPOCH, ARAIM_RECEIVER_EVENT_REQUEST);
  return error != ARAIM_SUCCESS ? error : araim_receiver_answer(handler, context);
}

araim_error_t araim_receiver_add_base_epoch(double time, bool restarted, const araim_receiver_observation_t *observations,
                                            size_t count) {
  const araim_error_t error = write_epoch(ARAIM_RECEIVER_BLOCK_BASE_EPOCH, time, restarted, observations, count);
  return error != ARAIM_SUCCESS ? error : expect_event(ARAIM_RECEIVER_OPERATION_ADD_BASE_EPOCH, ARAIM_RECEIVER_EVENT_DONE);
}
#endif
