/* A board's linker script gives the regions FLASH and RAM, then includes this. The Makefile sets stack_bytes. */
ENTRY(on_reset)

SECTIONS {
  .text : {
    vectors_start = .;
    KEEP(*(.vectors))
    KEEP(*(.vectors.board))
    *(.rodata.araim_options)
    *(.text .text.* .rodata .rodata.*)
    . = ALIGN(4);
    constructors_start = .;
    KEEP(*(SORT(.init_array.*) .init_array))
    constructors_end = .;
  } > FLASH
  .ARM.exidx : {
    __exidx_start = .;
    *(.ARM.exidx*)
    __exidx_end = .;
  } > FLASH

  /* First in RAM, so that an overflow runs off the end of memory and not into the module's page. */
  .stack (NOLOAD) : ALIGN(8) {
    stack_bottom = .;
    . += stack_bytes;
    stack_top = .;
  } > RAM

  .data : ALIGN(8) {
    data_start = .;
    *(.data .data.*)
    . = ALIGN(4);
    data_end = .;
  } > RAM AT > FLASH
  data_source = LOADADDR(.data);

  .bss (NOLOAD) : ALIGN(8) {
    bss_start = .;
    *(.bss .bss.* COMMON)
    . = ALIGN(8);
    bss_end = .;
  } > RAM AT > RAM

  /* The rest is the heap, should an integrator's runtime want one. */
  heap_start = .;
  heap_end = ORIGIN(RAM) + LENGTH(RAM);
}
