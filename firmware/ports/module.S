/* Embeds araim.wasm unchanged. ARAIM_MODULE_FILE is its path. */
  .section .rodata.araim_module, "a"
  .global araim_module_bytes, araim_module_size
  .balign 8
araim_module_bytes:
  .incbin ARAIM_MODULE_FILE
araim_module_end:
  .balign 4
araim_module_size:
  .long araim_module_end - araim_module_bytes

#ifdef __linux__
  .section .note.GNU-stack, "", %progbits
#endif
