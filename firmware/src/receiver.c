/* The front end's instance: its blocks, its operations and its settings. */
static araim_memory_t receiver_memory;
static struct {
  const araim_export_t *block_offset, *block_length, *block_capacity, *run;
} receiver_calls;

/* A trap may have spoilt all that the module has heard, so it is then unloaded. */
static araim_error_t call_receiver(const araim_export_t *function, uint32_t argument, uint32_t *answer) {
  *answer = 0;
  if (receiver_memory.bytes == NULL) return ARAIM_ERROR_NOT_INITIALISED;
  const araim_error_t error = araim_module_call(ARAIM_MODULE_RECEIVER, function, &argument);
  if (error == ARAIM_SUCCESS) *answer = argument;
  else receiver_memory.bytes = NULL;
  return error;
}

/* Loads the front end afresh, with every block empty. It fails as the monitor did, if that is not loaded. */
static araim_error_t araim_receiver_load(void) {
  const araim_module_id_t module = ARAIM_MODULE_RECEIVER;
  receiver_memory.bytes = NULL;
  araim_error_t error = araim_monitor_error;
  if (error == ARAIM_SUCCESS) error = araim_module_load(module, ARAIM_RECEIVER_ABI_VERSION);
  if (error == ARAIM_SUCCESS) error = araim_module_answer(module, araim_port_export(module, "run"));
  /* Again, so that it has not heard its known request. */
  if (error == ARAIM_SUCCESS) error = araim_module_renew(module);
  if (error != ARAIM_SUCCESS) return error;
  receiver_calls.block_offset = araim_port_export(module, "blockOffset");
  receiver_calls.block_length = araim_port_export(module, "blockLength");
  receiver_calls.block_capacity = araim_port_export(module, "blockCapacity");
  receiver_calls.run = araim_port_export(module, "run");
  receiver_memory = modules[module].memory;
  return ARAIM_SUCCESS;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

araim_receiver_span_t araim_receiver_block(araim_receiver_block_t block) {
  araim_receiver_span_t span = {NULL, 0, 0};
  uint32_t offset, length, capacity;
  call_receiver(receiver_calls.block_offset, block, &offset);
  call_receiver(receiver_calls.block_length, block, &length);
  call_receiver(receiver_calls.block_capacity, block, &capacity);
  if (block == ARAIM_RECEIVER_BLOCK_EXCEPTIONS) {
    const size_t room = ARAIM_RECEIVER_MAX_EXCEPTIONS * sizeof(araim_receiver_exception_t);
    capacity = (uint32_t)least(capacity, offsetof(araim_receiver_exceptions_t, entries) + room);
    /* They come last, and have what is left of the page. */
    if (offset <= receiver_memory.size) capacity = (uint32_t)least(capacity, receiver_memory.size - offset);
  }
  if (capacity == 0 || offset > receiver_memory.size || capacity > receiver_memory.size - offset) return span;
  span.bytes = receiver_memory.bytes + offset;
  span.length = least(length, capacity);
  span.capacity = capacity;
  return span;
}

araim_error_t araim_receiver_run(araim_receiver_operation_t operation, araim_receiver_event_t *event) {
  uint32_t code;
  const araim_error_t error = call_receiver(receiver_calls.run, operation, &code);
  *event = (araim_receiver_event_t)code;
  return error;
}

void araim_receiver_defaults(araim_receiver_settings_t *settings, const araim_setup_t *setup, unsigned systems) {
  const araim_budget_t *const budget = araim_setup_budget(setup);
  memset(settings, 0, sizeof *settings);
  /* With no ABI version they are refused. */
  if (budget == NULL || systems == 0 || systems >= 1u << ARAIM_SYSTEMS) return;
  settings->abi_version = ARAIM_RECEIVER_ABI_VERSION;
  settings->systems = (uint8_t)systems;
  settings->standard = (uint8_t)araim_setup_standard(setup);
  settings->exclusion = 1;
  settings->max_iterations = ARAIM_MAX_ITERATIONS;
  settings->mask_deg = ARAIM_DEFAULT_MASK_DEG;
  settings->convention = (uint8_t)setup->profile.convention;
  settings->min_cn0_db_hz = setup->profile.min_cn0_db_hz;
  settings->takes_one_frequency = setup->profile.takes_one_frequency;
  settings->environment = setup->profile.environment;
  settings->budget = *budget;
  memcpy(settings->limits, &setup->profile.limits, sizeof settings->limits);
  for (unsigned system = 0; system < ARAIM_SYSTEMS; system++) {
    if (!(systems >> system & 1)) continue;
    const araim_system_support_t figures = araim_setup_support(setup, system, systems);
    const araim_receiver_support_t support = {figures.ura_m, figures.ure_m, figures.bias_int_m, figures.bias_acc_m,
                                              figures.p_sat};
    settings->support[system] = support;
    settings->constellations[system] = figures.constellation;
  }
}

typedef char araim_limits_size_check[sizeof(araim_limits_t) == ARAIM_RECEIVER_CONDITIONS * sizeof(double) ? 1 : -1];
