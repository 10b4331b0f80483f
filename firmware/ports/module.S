/* Embeds the modules unchanged. ARAIM_MONITOR_FILE and ARAIM_RECEIVER_FILE are their paths. */
  .macro embed name, path
  .section .rodata.\name, "a"
  .global \name\()_bytes, \name\()_size
  .balign 8
\name\()_bytes:
  .incbin "\path"
\name\()_end:
  .balign 4
\name\()_size:
  .long \name\()_end - \name\()_bytes
  .endm

  embed araim_monitor_wasm, ARAIM_MONITOR_FILE
#if ARAIM_WITH_RECEIVER
  embed araim_receiver_wasm, ARAIM_RECEIVER_FILE
#endif

#ifdef __linux__
  .section .note.GNU-stack, "", %progbits
#endif
